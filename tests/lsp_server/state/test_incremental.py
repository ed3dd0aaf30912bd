"""After any edits, the server's findings are those of a fresh analysis."""

import asyncio
from contextlib import AsyncExitStack

import pytest
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

from analysis.markup import markup_for
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from tests.lsp_server.editor import CODECS, started

PIECES = [
    *[
        "本をを読む。",
        "を",
        "サーバーを使う。",
        "サーバーが動く。",
        "サーバを止める。",
        "「",
        "」",
        "機械",
        "機会",
        "k",
    ],
    *["\n", "\n\n", "\r\n", "\r", "\u2028", "\x0c", "\0", "𠮷", "😀", "か\u3099", "\ud800"],
    *["# ", "- ", "> ", "`", "```\n", "**", "---\n", "| 表 | 列 |\n|-|-|\n", "    ", "$$\n"],
    *["<!-- akaire-disable -->", "<!-- akaire-enable -->", "<!-- akaire-disable-next-line -->\n", "<!--"],
]
texts = st.lists(st.sampled_from(PIECES), max_size=6).map("".join)
edits = st.tuples(st.integers(0, 500), st.integers(0, 8), texts, st.booleans())


async def replay(editor, name, text, changes):
    buffer = editor.open("本をを読む。\n\nサーバーとサーバーとサーバ。\n" + text, name)
    for place, length, inserted, waits in [*changes, (0, 0, "", True)]:
        offsets = [n for n in range(len(buffer.text) + 1) if buffer.text[max(0, n - 1) : n + 1] != "\r\n"]
        replaced = offsets[place % len(offsets) :][: length + 1]
        buffer.replace(replaced[0], replaced[-1], inserted)
        if waits:
            fresh = Draft(Proofreader(), markup_for(name)).check(buffer.text).marks
            assert [
                (d.range, d.code, d.message, d.data["candidates"], [r.location.range for r in d.related_information])
                for d in await buffer.diagnostics()
            ] == [
                (buffer.range(*m.span), m.code, m.message, [*m.candidates], [buffer.range(*r.span) for r in m.related])
                for m in fresh
            ]
    buffer.close()
    await editor.until(lambda: len(buffer.reports) == 2)


@pytest.mark.parametrize("encoding", CODECS)
def test_findings_after_any_edits_equal_a_fresh_analysis(encoding, tmp_path):
    with asyncio.Runner() as runner:
        stack = AsyncExitStack()
        editor = runner.run(stack.enter_async_context(started(tmp_path, encoding)))

        @seed(encoding)
        @settings(max_examples=80, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow])
        @given(st.sampled_from(["a.md", "a.txt"]), texts, st.lists(edits, max_size=8))
        def holds(name, text, changes):
            runner.run(replay(editor, name, text, changes))

        try:
            holds()
        finally:
            runner.run(stack.aclose())
