"""The quick-fix menu, hover and the KWIC command."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from tests.lsp_server.editor import started


async def test_the_best_candidate_comes_first_and_carries_its_edit(editor):
    buffer = editor.open("𠮷田は本をを読む。")
    first = (await buffer.actions("をを"))[0]
    assert (first.title, first.is_preferred, first.diagnostics[0].code) == ("「を」に直す", True, "JA208")
    await buffer.choose("をを", first.title)
    assert buffer.text == "𠮷田は本を読む。"


async def test_the_same_fix_throughout_leaves_code_alone(editor):
    buffer = editor.open("本をを読む。\r\n\r\n`をを`の後で😀水をを飲む。")
    await buffer.choose("をを", "2か所すべて")
    assert buffer.text == "本を読む。\r\n\r\n`をを`の後で😀水を飲む。"


async def test_the_same_fix_throughout_keeps_each_inflection(editor):
    buffer = editor.open("星が見れました。海は見れない。")
    await buffer.choose("見れ", "2か所すべて")
    assert buffer.text == "星が見られました。海は見られない。"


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


async def test_a_right_word_has_no_bulb_in_zed_which_never_says_why_it_asks(tmp_path):
    async with started(tmp_path, name="Zed") as editor:
        buffer = editor.open("新しい機械をを買う。")
        assert await buffer.actions("機械") == []
        assert await buffer.actions("をを") != []


async def test_a_menu_is_short_and_offers_only_common_homophones(editor):
    buffer = editor.open("このマニュアルは初心者を対称としています。")
    assert any("対称" in words for words in await buffer.marked())
    titles = [action.title for action in await buffer.actions("対称")]
    assert "対象" in titles[0]
    assert len(titles) <= 10
    assert max(map(len, titles)) <= 30
    assert sum("同音語" in title for title in titles) <= 3
    assert not any(rare in title for title in titles for rare in ("大捷", "對象", "同音語「対象」"))
    assert max(n for n, title in enumerate(titles) if "同音語" in title) < titles.index("この指摘だけを無視する")


async def test_particles_have_no_homophones_and_a_variant_is_not_called_one(editor):
    buffer = editor.open("子供が課題に取り組む。")
    for words in ("供", "組"):
        assert not any("同音語" in action.title for action in await buffer.actions(words))
    assert "別の表記：子ども" in (await buffer.hover("供")).contents.value
    assert await editor.open("駅からは歩く。", "b.md").actions("らは") == []


async def test_titles_follow_the_language_of_messages(editor):
    editor.configure(settings={"messages": "en"})
    assert (await editor.open("本をを読む。").actions("をを"))[0].title == "Replace with “を”"


async def test_hover_explains_a_finding_or_reads_a_word(editor):
    buffer = editor.open("機械をを買う。`機会`")
    explained, read = await buffer.hover("をを"), await buffer.hover("械")
    assert (buffer.cut(explained.range), buffer.cut(read.range)) == ("をを", "機械")
    assert (await buffer.diagnostics())[0].message in explained.contents.value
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
        ["akaire.addWord", {"uri": uri, "words": "本", "list": "theirs"}],
        ["akaire.dismiss", {"uri": uri, "code": "JA208"}],
        ["akaire.turnOff", {"uri": uri, "code": "XX1"}],
        ["akaire.unknown", {"uri": uri}],
    ]:
        with pytest.raises(JsonRpcInvalidParams):
            await editor.execute(command, *arguments)
    assert editor.messages == []
