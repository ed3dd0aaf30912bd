"""KWIC, its edits, navigation and projects, as a plain client sees them."""

import asyncio

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from tests.lsp_server.editor import position


def at(buffer, words):
    return position(buffer.text, buffer.text.index(words), buffer.editor.encoding)


async def view(buffer, **options):
    return await buffer.editor.execute("akaire.kwic", {"uri": buffer.uri, **options})


async def chosen(buffer, keyword, **options):
    answer = await view(buffer, **options)
    row = next(row for row in answer["rows"] if row["keyword"] == keyword)
    return {"uri": buffer.uri, **options, "row": row, "versions": answer["versions"]}


async def change(buffer, argument, title="", **replaced):
    """Take the first change whose title holds `title`, and give the one edit that the editor was sent."""
    editor = buffer.editor
    offers = (await editor.execute("akaire.kwicChanges", argument))["changes"]
    picked = next(offer["change"] for offer in offers if title in offer["title"])
    await editor.execute("akaire.kwicEdit", {**argument, "change": picked | replaced})
    edit = editor.applied.pop()
    assert not editor.applied
    for one in reversed(edit.changes.get(buffer.uri, ())):
        buffer.replace(*buffer.span(one.range), one.new_text)
    return edit


async def test_the_cursor_selects_its_row_and_findings_are_in_the_rows(editor):
    buffer = editor.open("機械を買う。\n\n𠮷田は機械をを売る。")
    answer = await view(buffer, position={"line": 2, "character": 6})
    row = answer["rows"][answer["selected"]]
    line = row["left"] + row["keyword"] + row["right"]
    assert (row["keyword"], row["left"]) == ("機械", "𠮷田は")
    assert [line[one["start"] : one["end"]] for one in row["findings"]] == ["をを"]


async def test_a_limit_gives_the_first_rows_and_the_total(editor):
    buffer = editor.open("柿と貝と傘。")
    answer = await view(buffer, limit=2)
    assert ([row["keyword"] for row in answer["rows"]], answer["total"]) == (["貝", "柿"], 3)


async def test_a_keyword_is_changed_to_a_homophone(editor):
    buffer = editor.open("𠮷田は次の**機械**を待つ。")
    await change(buffer, await chosen(buffer, "機械"), "「機会」に変える")
    assert buffer.text == "𠮷田は次の**機会**を待つ。"


async def test_a_rewritten_sentence_keeps_its_markup_and_code(editor):
    buffer = editor.open("前の文。[機械](a.md)を`make`で\n作る。次の文。")
    await change(buffer, await chosen(buffer, "機械"), "文を書き直す", sentence="機械は\ufffcで作ります。")
    assert buffer.text == "前の文。[機械](a.md)は`make`で\n作ります。次の文。"
    with pytest.raises(JsonRpcException, match="code"):
        await change(buffer, await chosen(buffer, "機械"), "文を書き直す", sentence="\ufffcで\ufffcを作る。")


async def test_a_group_of_homophones_or_of_variants_is_unified(editor):
    buffer = editor.open("設定を変える。色をかえた。形を変えない。席を替えて座る。")
    await change(buffer, await chosen(buffer, "替え"), "を「変える」に統一")
    assert "席を変えて" in buffer.text
    buffer = editor.open("子どもが走る。子供が笑う。子どもが眠る。", "b.md")
    await change(buffer, await chosen(buffer, "子供"), "「子供」を「子ども」に統一する（1か所）")
    assert buffer.text == "子どもが走る。子どもが笑う。子どもが眠る。"


async def test_an_edit_is_refused_once_the_text_has_moved_on(editor):
    buffer = editor.open("機械を買う。")
    argument = await chosen(buffer, "機械")
    buffer.replace(0, 2, "時計")
    with pytest.raises(JsonRpcException, match="本文が変わった"):
        await editor.execute("akaire.kwicEdit", {**argument, "change": {"keyword": "機会"}})
    assert not editor.applied


async def test_the_workspace_takes_buffers_over_files_and_is_unified_in_one_edit(editor, tmp_path):
    for name, text in {
        "a.md": "古い本文。",
        "b.md": "サーバを置く。",
        "c.md": "サーバだ。",
        ".gitignore": "c.md",
    }.items():
        (tmp_path / name).write_text(text, "utf-8")
    buffer = editor.open("サーバーとサーバを買う。")
    rows = (await view(buffer, scope="workspace"))["rows"]
    assert {(row["keyword"], row["uri"][-4:]) for row in rows} == {
        *((word, "a.md") for word in ("サーバー", "サーバ", "買う")),
        *((word, "b.md") for word in ("サーバ", "置く")),
    }
    argument = await chosen(buffer, "サーバー", scope="workspace")
    (tmp_path / "b.md").write_text("新しいサーバを置く。", "utf-8")
    with pytest.raises(JsonRpcException, match="本文が変わった"):
        await change(buffer, argument)
    edit = await change(buffer, await chosen(buffer, "サーバー", scope="workspace"), "を「サーバー」に統一")
    assert [(one.range.start.character, one.new_text) for one in edit.changes[(tmp_path / "b.md").as_uri()]] == [
        (3, "サーバー")
    ]
    assert buffer.text == "サーバーとサーバーを買う。"


async def test_the_workspace_reports_progress_and_can_be_cancelled(editor, tmp_path):
    for n in range(2000):
        (tmp_path / f"{n}.md").write_text(f"第{n}章を読む。", "utf-8")
    arguments = [{"uri": editor.open("本を読む。").uri, "scope": "workspace"}]
    params = types.ExecuteCommandParams("akaire.kwic", arguments, work_done_token="work")
    request = asyncio.ensure_future(
        editor.client.protocol.send_request_async(types.WORKSPACE_EXECUTE_COMMAND, params, "long")
    )
    await editor.until(lambda: len(editor.progress) > 2)
    editor.client.protocol.notify(types.CANCEL_REQUEST, types.CancelParams("long"))
    with pytest.raises(JsonRpcException, match="cancel"):
        await request
    assert (editor.progress[0]["kind"], editor.progress[-1]["kind"]) == ("begin", "end") and len(editor.progress) < 2000


async def test_references_and_highlights_are_a_words_spellings(editor):
    buffer = editor.open("点検を行う。修理を行なった。機械と機会。")
    identifier, client = types.TextDocumentIdentifier(buffer.uri), editor.client
    context = types.ReferenceContext(include_declaration=True)
    params = types.ReferenceParams(context=context, text_document=identifier, position=at(buffer, "行う"))
    assert [buffer.cut(one.range) for one in await client.text_document_references_async(params)] == ["行う", "行なっ"]
    for word, expected in {"行なっ": ["行う", "行なっ"], "機会": ["機会"]}.items():
        found = await client.text_document_document_highlight_async(
            types.DocumentHighlightParams(identifier, at(buffer, word))
        )
        assert [buffer.cut(one.range) for one in found] == expected


async def test_a_selection_grows_with_the_structure(editor):
    buffer = editor.open("前の段落。\n\n𠮷田だ。校正知識を使う。\n")
    params = types.SelectionRangeParams(
        types.TextDocumentIdentifier(buffer.uri), [at(buffer, "識"), types.Position(1, 0)]
    )
    selection, blank = await editor.client.text_document_selection_range_async(params)
    steps = []
    while selection:
        steps.append(buffer.cut(selection.range))
        selection = selection.parent
    assert steps == ["知識", "校正知識", "校正知識を", "校正知識を使う。", "𠮷田だ。校正知識を使う。"]
    assert buffer.cut(blank.range) == ""


async def test_a_synonym_is_offered_inflected(editor):
    buffer = editor.open("𠮷田は英語を**学んだ**。")
    await buffer.choose("学ん", "類義語「習う」")
    assert buffer.text == "𠮷田は英語を**習った**。"


async def test_a_project_is_judged_as_a_whole_as_its_files_and_buffers_change(editor, tmp_path):
    (tmp_path / "akaire.toml").write_text('consistency = "project"\n')
    (tmp_path / "a.md").write_text("サーバーを置く。サーバーを買う。", "utf-8")
    (tmp_path / "b.md").write_text("")
    buffer = editor.open("サーバを見る。", "b.md")
    await buffer.until_marked(["サーバ"])
    assert "a.md:1" in buffer.reports[-1][0].message
    other = editor.open("本を置く。", "a.md")
    await buffer.until_marked([])
    other.close()
    await buffer.until_marked(["サーバ"])
    (tmp_path / "a.md").unlink()
    await buffer.until_marked([])


@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("akaire.kwic", {"order": "colour"}),
        ("akaire.kwic", {"width": "wide"}),
        ("akaire.kwic", {"scope": "world"}),
        ("akaire.kwic", {"position": {"line": -1, "character": 0}}),
        ("akaire.kwicEdit", {}),
        ("akaire.terms", {"level": "high"}),
        ("akaire.dictionary", {"query": "rhymes"}),
    ],
)
async def test_bad_options_are_refused(editor, command, options):
    with pytest.raises(JsonRpcInvalidParams):
        await editor.execute(command, {"uri": editor.open("本を読む。").uri, **options})
