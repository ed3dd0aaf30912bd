"""What is underlined, and when."""

import pytest
from lsprotocol import types

from analysis.limits import MOST_CHARACTERS
from tests.lsp_server.editor import position

# Paragraphs that all differ, so that none comes from the cache: about ten steps of work.
LONG = "本をを読む。\n\n" + "".join(f"第{n}回の会議では、来年度の計画について話し合いました。\n\n" for n in range(2000))


def errors(diagnostics):
    return [one for one in diagnostics if one.severity == types.DiagnosticSeverity.Error]


async def test_a_finding_has_code_cause_and_explanation_and_goes_when_mended(editor):
    buffer = editor.open("𠮷田は本をを読む。\n")
    (found,) = await buffer.diagnostics()
    assert (buffer.cut(found.range), found.code, found.source) == ("をを", "JA208", "akaire")
    assert "「を」" in found.message
    assert "助詞" in found.data["explanation"]
    buffer.replace(4, 5, "")
    assert await buffer.marked() == []


async def test_a_variant_links_to_the_form_that_the_document_uses(editor):
    buffer = editor.open("サーバーを起動する。\n\nサーバーを止める。\n\nサーバを調べる。\n")
    (found,) = await buffer.diagnostics()
    assert buffer.cut(found.range) == "サーバ"
    assert {buffer.cut(place.location.range) for place in found.related_information} == {"サーバー"}


async def test_closing_clears_the_findings(editor):
    buffer = editor.open("本をを読む。")
    assert await buffer.marked() == ["をを"]
    buffer.close()
    await editor.until(lambda: not editor.published[-1].diagnostics)


@pytest.mark.parametrize(
    ("uri", "language"),
    [
        ("untitled:Untitled-1", "markdown"),
        ("file:///c%3A/%E5%8E%9F%E7%A8%BF/A.MD", ""),
        ("vscode-vfs://host/repository/a.md?ref=main", ""),
        ("file:///nul%00/a.md", ""),
    ],
)
async def test_any_uri_is_checked_in_its_markup(editor, uri, language):
    buffer = editor.open("`をを`と書かずに、本をを読む。", uri=uri, language=language)
    assert [buffer.span(found.range) for found in await buffer.diagnostics()] == [(11, 13)]


async def test_both_spellings_of_a_drive_letter_name_one_document(editor):
    buffer = editor.open("機械を買う。", uri="file:///c%3A/a.md")
    rows = (await editor.execute("akaire.kwic", {"uri": "file:///C:/a.md"}))["rows"]
    assert {row["uri"] for row in rows} == {buffer.uri}


async def test_bad_edits_and_characters_shift_nothing(editor):
    buffer = editor.open("前\0書\ud800き\u2028です。\n\n")
    far = types.Position(99, 99)
    buffer.send(types.TextDocumentContentChangePartial(types.Range(far, far), "\udc00\0本をを読む。"))
    buffer.text += "\udc00\0本をを読む。"
    assert "をを" in await buffer.marked()
    buffer.text = "水をを飲む。"
    buffer.send(types.TextDocumentContentChangeWholeDocument(buffer.text))
    assert await buffer.marked() == ["をを"]


async def test_a_rule_that_raises_or_prints_costs_only_its_own_findings(probed):
    assert await probed.open("本をを読む。").marked() == ["をを"]
    assert probed.messages == []


async def test_a_long_file_shows_findings_and_answers_before_it_is_done(editor):
    buffer = editor.open(LONG + "水をを飲む。\n")
    assert "JA208" in (await buffer.hover("をを")).contents.value
    assert all(len(errors(report)) == 1 for report in buffer.reports)
    await editor.until(lambda: buffer.reports and len(errors(buffer.reports[-1])) == 2)
    assert len(errors(buffer.reports[0])) == 1


async def test_work_on_a_version_that_was_replaced_is_dropped(editor):
    buffer = editor.open(LONG + "水をを飲む。\n")
    last_line = position(buffer.text, buffer.text.index("水"), "utf-16").line
    buffer.replace(0, len(buffer.text), "歌をを歌う。")
    assert await buffer.marked() == ["をを"]
    await buffer.kwic()
    assert editor.published[-1].version == buffer.version
    assert not any(found.range.start.line == last_line for report in editor.published for found in report.diagnostics)


async def test_a_text_over_the_limit_is_refused_once_and_checked_when_it_shrinks(editor):
    buffer = editor.open("a" * (MOST_CHARACTERS + 1))
    assert await buffer.diagnostics() == []
    buffer.replace(0, 0, "a")
    assert await buffer.diagnostics() == []
    buffer.replace(0, len(buffer.text), "本をを読む。")
    assert await buffer.marked() == ["をを"]
    (message,) = editor.messages
    assert "a.md is longer than the limit" in message
