"""Declining a finding in the editor, and taking that back."""

import tomllib

import pytest
from pygls.exceptions import JsonRpcException

from proofreader.dismissals.store import FILE_NAME

TWICE = "本をを読む。水をを飲む。\n"
VARIANTS = "インタフェースを決める。インタフェースは小さい。インターフェイスを公開する。"


async def starts_marked(buffer, count):
    await buffer.editor.until(lambda: buffer.reports and len(buffer.reports[-1]) == count)
    return [buffer.span(found.range)[0] for found in buffer.reports[-1]]


def settings_of(editor):
    return tomllib.loads((editor.folder / "akaire.toml").read_text("utf-8"))


@pytest.mark.parametrize("name", ["a.txt", "章/a.md", "a.tex", "a.html"])
async def test_one_finding_is_dismissed_listed_and_restored(editor, name):
    buffer, other = editor.open(TWICE, name), editor.open(TWICE, "other.txt")
    await buffer.choose("をを飲", "無視")
    assert (await starts_marked(buffer, 1), buffer.text) == ([1], TWICE)
    assert len(await other.marked()) == 2
    assert str(editor.folder / FILE_NAME) in editor.messages[-1]
    [table] = (await editor.execute("akaire.dismissed", {"uri": buffer.uri}))["tables"]
    assert table["rows"] == [[f"{name}:1", "JA208", "水【をを】飲む。"]]
    await buffer.choose("をを飲", "無視を取り消す")
    assert await starts_marked(buffer, 2) == [1, 7]


async def test_a_dismissal_holds_on_opening_and_goes_with_its_file(editor):
    first = editor.open(TWICE)
    await first.choose("をを", "無視")
    first.close()
    buffer = editor.open("前書き。\n\n" + TWICE)
    assert await starts_marked(buffer, 1) == [13]
    (editor.folder / FILE_NAME).unlink()
    assert await starts_marked(buffer, 2) == [7, 13]


async def test_a_document_without_a_file_keeps_its_dismissals_to_itself(editor):
    buffer = editor.open(TWICE, uri="untitled:1")
    await buffer.choose("をを", "無視")
    assert await starts_marked(buffer, 1) == [7]
    assert not (editor.folder / FILE_NAME).exists()


async def test_a_finding_that_has_moved_is_not_dismissed(editor):
    buffer = editor.open(TWICE)
    command = next(action.command for action in await buffer.actions("をを") if "無視" in action.title)
    buffer.replace(0, 0, "この")
    with pytest.raises(JsonRpcException, match="no finding"):
        await editor.execute(command.command, *command.arguments)


async def test_a_term_goes_on_the_list_that_is_chosen(editor):
    buffer = editor.open(VARIANTS)
    await starts_marked(buffer, 1)
    await buffer.choose("ーフェイス", "個人用")
    personal = editor.config_home / "akaire" / "words.txt"
    assert personal.read_text("utf-8") == "インターフェイス\n"
    assert str(personal) in editor.messages[-1]
    await starts_marked(buffer, 0)
    await editor.execute("akaire.removeWord", {"uri": buffer.uri, "words": "インターフェイス", "list": "personal"})
    await starts_marked(buffer, 1)
    await buffer.choose("ーフェイス", "プロジェクト")
    assert settings_of(editor) == {"words": ["インターフェイス"]}


async def test_a_particle_is_not_offered_to_the_word_list(editor):
    assert not any("単語リスト" in action.title for action in await editor.open(TWICE).actions("をを"))


async def test_a_rule_is_turned_off_and_words_are_accepted_in_the_settings(editor):
    buffer = editor.open(TWICE)
    await buffer.choose("をを", "無効")
    await editor.execute("akaire.accept", {"uri": buffer.uri, "code": "JA208", "words": "がが"})
    assert settings_of(editor) == {"ignore": ["JA208"], "accept": {"JA208": ["がが"]}}


@pytest.mark.parametrize(("name", "title"), [("akaire.toml", "無効"), (FILE_NAME, "無視")])
async def test_a_broken_file_is_not_written_to(editor, name, title):
    (editor.folder / name).write_text("words = [")
    await editor.open(TWICE).choose("をを", title)
    assert (editor.folder / name).read_text() == "words = ["
    assert "何も書き込んでいません" in editor.messages[-1]
    assert f"{name}:1" in editor.messages[-1]


async def test_a_review_step_gives_the_next_finding_and_a_key_for_each_choice(editor):
    buffer = editor.open(TWICE)
    at_first = {"uri": buffer.uri, "position": {"line": 0, "character": 1}}
    step = await editor.execute("akaire.reviewStep", at_first)
    choices = {choice["key"]: choice for choice in step["choices"]}
    assert (step["left"], [*choices]) == (2, ["1", "a", "d"])
    assert [edit["newText"] for edit in choices["a"]["edits"]] == ["を", "を"]
    later = await editor.execute("akaire.reviewStep", {**at_first, "skipped": ["JA208"]})
    assert (later["left"], later["finding"]["range"]["start"]["character"]) == (1, 7)
    for call, left in (("command", 1), ("undo", 2)):
        await editor.execute(choices["d"][call]["command"], choices["d"][call]["argument"])
        assert (await editor.execute("akaire.reviewStep", at_first))["left"] == left
