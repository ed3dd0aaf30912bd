"""What holds for every markup: exact positions, ignore comments, half-typed text, any input at all."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analysis.markup import MARKUPS, markup_for
from analysis.markup.base import Memo
from analysis.span import Span
from tests.analysis.markup.reading import blocks, draft, markup

# These keep their prose inside strings or cues, so that a bare paragraph is none. Each is given with a frame for it.
FRAMES = {
    "a.ipynb": '{"cells": [{"cell_type": "markdown", "source": ["…"]}]}',
    "a.po": 'msgid "a"\nmsgstr "…"',
    "a.srt": "1\n00:01,000 --> 00:02,000\n…",
    "a.json": '{"a": "…"}',
    "a.yml": "a: …",
    "a.py": '"""…"""',
    "a.c": "/* … */",
}
_FIRST_FILES = {listing.constant: listing.files[0] for listing in reversed(MARKUPS) if listing.files}.values()
NAMES = sorted({name if name[0] != "." else f"a{name}" for name in _FIRST_FILES} - FRAMES.keys())
COMMENTS = {
    "asciidoc": "// {}",
    "git-commit": "# {}",
    "html": "<!-- {} -->",
    "latex": "% {}",
    "markdown": "<!-- {} -->",
    "mdx": "{/* {} */}",
    "novel": "［＃{}］",
    "org": "# {}",
    "review": "#@# {}",
    "rst": ".. {}\n",
    "text": "［＃{}］",
    "typst": "// {}",
}
HALF_TYPED = {
    "a.md": [
        *("```", "```sh\nls", "$$", "<!--", "<script>", "`a", "[案内](", "**a", ":::message", "<pre>", "%%"),
        *('!!! note "', "```{note}", ":::{code}", "{% highlight c %}", "\\begin{align}", '=== "a"\n    ```'),
    ],
    "a.mdx": ["<Tabs a={", "{/*", "{a", "```"],
    "a.rst": ["``a", ":ref:`a", ".. code-block::", "例::", "====  ====", "+---+\n| a"],
    "a.tex": ["$x", "\\[", "\\textbf{", "\\footnote{", "\\begin{verbatim}", "\\begin{align}", "\\verb|", "\\iffalse"],
    "a.html": ['<a href="', "<code>", "<!--", "<script>", "<pre>", "<h1>", "<"],
    "a.adoc": ["----", "[source]\n----\nls", "////", "`a", "footnote:[", "|==="],
    "a.typ": ["$x", "```", "/*", "#figure(", "#strong[", '#let a = "', "#{"],
    "a.re": ["//list[a][b]{", "@<code>{a", "@<b>{", "//note{", "@<"],
    "a.org": ["#+begin_src sh\nls", ":PROPERTIES:", "=a", "[[a", "[fn::", "\\begin{align}", "| a"],
    "a.txt": ["｜朝《", "［＃"],
}
FRAGMENTS = [
    *{mark for marks in HALF_TYPED.values() for mark in marks},
    *"\n\r\t \u3000\0\u2028\ud800{}[]()<>$`*_|\\#%&@=-+.:\"'/,;~！。「」《》｜",
    *("\n\n", "\r\n", "    ", "本を", "を読む。", "か\u3099", "🍣", "a", "http://a", "&amp;", "- ", "> ", "= ", "1. "),
    *("|---|\n", "-->", "*/", "//}", "\\end{verbatim}", "\\item", "\\a", "</code>", "<p>", "<rt>", ".. ", "[^a]: "),
    *("~~", "![", "](a)", ' alt="', "<i a></i>", "{% comment %}", "{% endcomment %}", "---\ntitle: ", "\n---\n", "$$"),
    *("\\n", "\\u3092", "\\ud83c", '", "', ": ", "|\n  ", "%s", "// ", "# ", "* ", "#+end_src", "@param a ", "\\]"),
]
sources = st.lists(st.sampled_from(sorted(FRAGMENTS)), max_size=25).map("".join)
every_markup = pytest.mark.parametrize("name", NAMES)
every_reader = pytest.mark.parametrize("name", [*NAMES, *FRAMES])


def framed(name, source):
    return FRAMES.get(name, "…").replace("…", source)


def test_a_markup_is_known_by_its_extension_in_any_case_or_by_the_editor():
    assert markup_for("原稿 1.TEX").name == markup_for("Untitled-1", "latex").name == "latex"
    assert markup_for("a.re", "plaintext").name == "review"
    assert [markup_for("a.ipynb", language).name for language in ("json", "markdown")] == ["jupyter", "markdown"]
    assert markup_for("README").name == "text"


@every_markup
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_positions_are_exact(name, line_end):
    source = "題名\n\n🍣か\u3099ある。\n\n長い一日の終わりに、窓辺の椅子に座って、\n本をを読む。\n".replace(
        "\n", line_end
    )
    assert [mark.span.cut(source) for mark in draft(name).check(source).marks] == ["をを"]


@every_markup
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_ignore_comments(name, line_end):
    comment = COMMENTS[markup_for(name).name].replace
    lines = [
        *(comment("{}", "akaire-disable-next-line JA208") + "\n一をを読む。", "二をを読む。"),
        *(comment("{}", "akaire-disable"), "三をを読む。", comment("{}", "akaire-enable"), "四をを読む。"),
    ]
    source = "\n\n".join(lines).replace("\n", line_end)
    assert [source[mark.span.start - 1] for mark in draft(name).check(source).marks] == ["二", "四"]


@pytest.mark.parametrize(("name", "opening"), [(name, mark) for name in HALF_TYPED for mark in HALF_TYPED[name]])
def test_the_text_after_a_half_typed_construct_is_still_prose(name, opening):
    paragraph = "<p>本をを読む。</p>" if name == "a.html" else "本をを読む。"
    source = f"前の段落です。\n\n{opening}\n\n{paragraph}\n"
    assert [mark.span.cut(source) for mark in draft(name).check(source).marks] == ["をを"]
    assert blocks(name, source)[-1][1].prose.text == "本をを読む。"


@every_reader
@settings(max_examples=150, derandomize=True, deadline=None)
@given(source=sources)
def test_any_source_maps_back_to_itself_in_order(name, source):
    source, starts = framed(name, source), []
    for origin, block in blocks(name, source):
        starts.append(origin + block.runs[0].start)
        done = 0
        for run in block.runs:
            assert done <= run.start <= run.end <= len(source) - origin
            done = run.end
            if run.literal:
                written = Span(run.start, run.end).shifted(origin).cut(source)
                assert written.startswith(block.prose.text[run.at : run.at + len(written)])
    assert starts == sorted(starts)


@every_reader
@settings(max_examples=40, derandomize=True, deadline=None)
@given(before=sources, old=sources, new=sources, after=sources)
def test_a_parse_after_an_edit_equals_a_fresh_one(name, before, old, new, after):
    parse, memo, edited = markup(name).parse, Memo(), framed(name, before + new + after)
    list(parse(framed(name, before + old + after), memo))
    memo.forget_unused()
    assert list(parse(edited, memo)) == list(parse(edited, Memo()))


@every_markup
def test_a_keystroke_parses_one_paragraph_again(name):
    paragraphs = [f"<p>{n}番目の段落です。</p>" if name == "a.html" else f"{n}番目の段落です。" for n in range(50)]
    source, parse, memo = "\n\n".join(paragraphs), markup_for(name).parse, Memo()
    old = [block for _, piece in parse(source, memo) for block in piece.blocks]
    memo.forget_unused()
    new = [block for _, piece in parse(source.replace("25番目", "25番目あ"), memo) for block in piece.blocks]
    assert [n for n in range(1, 50) if old[n] is not new[n]] == [25]


@every_markup
@pytest.mark.parametrize("opening", ["[", "{", "(", "「", "<a "])
def test_a_flood_of_opening_brackets_is_read(name, opening):
    assert blocks(name, opening * 20_000 + "\n\n<p>結びです。")[-1][1].prose.text.endswith("結びです。")


@pytest.mark.parametrize("name", FRAMES)
@pytest.mark.parametrize("opening", ["[", "{", "<a ", "*", " "])
def test_a_flood_inside_a_string_is_read(name, opening):
    assert blocks(name, framed(name, f"始め{opening * 10_000}。結びです。"))[-1][1].prose.text.endswith("結びです。")
