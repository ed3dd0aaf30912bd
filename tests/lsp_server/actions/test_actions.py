"""The quick-fix menu, hover and the KWIC command."""

import tomllib

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

COMMENT = "<!-- akaire-disable-next-line JA208 -->"


async def test_the_best_candidate_comes_first_and_carries_its_edit(editor):
    buffer = editor.open("𠮷田は本をを読む。")
    first = (await buffer.actions("をを"))[0]
    assert (first.title, first.is_preferred, first.diagnostics[0].code) == ("「を」に直す", True, "JA208")
    await buffer.choose("をを", first.title)
    assert buffer.text == "𠮷田は本を読む。"


async def test_the_same_fix_throughout_leaves_code_alone(editor):
    buffer = editor.open("本をを読む。\r\n\r\n`をを`の後で😀水をを飲む。")
    await buffer.choose("をを", "（2か所）")
    assert buffer.text == "本を読む。\r\n\r\n`をを`の後で😀水を飲む。"


async def test_fix_all_applies_safe_fixes_only(editor):
    buffer = editor.open("本をを読む。\n\n風がが強い。\n\n水をを飲む。")
    assert [action.kind for action in await buffer.actions("本", only=["source.fixAll"])] == ["source.fixAll.akaire"]
    await buffer.choose("本", "", only=["source.fixAll"])
    assert buffer.text == "本を読む。\n\n風がが強い。\n\n水を飲む。"


async def test_fix_all_goes_on_until_nothing_safe_is_left(probed):
    buffer = probed.open("前書き。\r\n\r\n本を★を読む。★\r\n\r\n後書き。")
    await buffer.actions("本", only=["source"])
    assert "JA999" in (await buffer.hover("★")).contents.value
    await buffer.choose("本", "", only=["source"])
    assert buffer.text == "前書き。\r\n\r\n本を読む。\r\n\r\n後書き。"


async def test_homophones_are_offered_where_nothing_is_marked_but_light_no_bulb(editor):
    buffer = editor.open("新しい機械を買う。")
    assert await buffer.marked() == []
    assert await buffer.actions("械", trigger_kind=types.CodeActionTriggerKind.Automatic) == []
    await buffer.choose("械", "「機会」")
    assert buffer.text == "新しい機会を買う。"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("前書き。\r\n\r\n本をを読む。", f"前書き。\r\n\r\n{COMMENT}\r\n本をを読む。"),
        ("雨の日には、\n本をを読む。", f"雨の日には、{COMMENT}\n本をを読む。"),
        ("- 水を飲む\n- 本をを読む", f"- 水を飲む{COMMENT}\n- 本をを読む"),
        ("# 題\n本をを読む。", f"# 題\n{COMMENT}\n本をを読む。"),
    ],
)
async def test_ignore_here_adds_a_comment_that_keeps_the_structure(editor, text, expected):
    buffer = editor.open(text)
    await buffer.choose("をを", "無視")
    assert buffer.text == expected
    assert await buffer.marked() == []


@pytest.mark.parametrize(
    ("name", "text", "title", "recorded"),
    [
        ("章/a.txt", "本をを読む。", "無視", {"accept": {"JA208": ["をを"]}}),
        ("a.md", "| 項目 |\n|---|\n| 本をを読む |\n", "無視", {"accept": {"JA208": ["をを"]}}),
        ("a.md", "本をを読む。", "単語リスト", {"words": ["をを"]}),
        ("a.md", "本をを読む。", "無効", {"ignore": ["JA208"]}),
    ],
)
async def test_dismissals_are_recorded_in_the_projects_settings(editor, name, text, title, recorded):
    buffer = editor.open(text, name)
    assert await buffer.marked() == ["をを"]
    await buffer.choose("をを", title)
    assert tomllib.loads((editor.folder / "akaire.toml").read_text(encoding="utf-8")) == recorded
    await editor.until(lambda: all(found.code != "JA208" for found in buffer.reports[-1]))


async def test_ignore_here_works_in_the_comments_of_other_markups(editor):
    for extension in ("mdx", "rst", "tex", "html", "adoc", "typ", "re"):
        buffer = editor.open("本をを読む。\n", f"a.{extension}")
        await buffer.choose("をを", "無視")
        assert "akaire-disable-next-line JA208" in buffer.text, extension
        assert await buffer.marked() == [], extension


async def test_a_broken_settings_file_is_not_written_to(editor):
    (editor.folder / "akaire.toml").write_text("words = [")
    await editor.open("本をを読む。").choose("をを", "単語リスト")
    assert (editor.folder / "akaire.toml").read_text() == "words = ["
    assert "Nothing was added" in editor.messages[-1]


async def test_titles_follow_the_language_of_messages(editor):
    editor.configure(settings={"messages": "en"})
    assert (await editor.open("本をを読む。").actions("をを"))[0].title == "Replace with “を”"


async def test_hover_explains_a_finding_or_reads_a_word(editor):
    buffer = editor.open("機械をを買う。`機会`")
    explained, read = await buffer.hover("をを"), await buffer.hover("械")
    assert (buffer.cut(explained.range), buffer.cut(read.range)) == ("をを", "機械")
    assert "同じ助詞" in explained.contents.value
    assert "きかい" in read.contents.value
    assert "機会" in read.contents.value
    assert await buffer.hover("会") is None


async def test_kwic_puts_homophones_side_by_side(editor):
    buffer = editor.open("𠮷田は**機械**を作る。\n\n朝に歩く。\n\n次の機会を待つ。")
    rows = await buffer.kwic()
    assert [row["reading"] for row in rows] == sorted(row["reading"] for row in rows)
    assert {(row["left"], row["keyword"], row["right"]) for row in rows if row["reading"] == "きかい"} == {
        ("𠮷田は", "機械", "を作る。"),
        ("次の", "機会", "を待つ。"),
    }
    for row in rows:
        where = types.Range(*(types.Position(**row["range"][end]) for end in ("start", "end")))
        assert (buffer.cut(where), row["uri"]) == (row["keyword"], buffer.uri)


async def test_a_command_with_bad_arguments_is_refused(editor):
    uri = editor.open("本を読む。").uri
    for command, *arguments in [
        ["akaire.kwic"],
        ["akaire.kwic", None],
        ["akaire.kwic", {"uri": "untitled:closed"}],
        ["akaire.addWord", {"uri": uri, "words": ""}],
        ["akaire.turnOff", {"uri": uri, "code": "XX1"}],
        ["akaire.unknown", {"uri": uri}],
    ]:
        with pytest.raises(JsonRpcInvalidParams):
            await editor.execute(command, *arguments)
    assert editor.messages == []
