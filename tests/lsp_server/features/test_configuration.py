"""Settings that change while the server runs."""

from lsprotocol import types

TEXT = "本をを読む。"


def save(path, text):
    """In one step, so that the server never sees the file half written."""
    path.with_suffix(".new").write_text(text, encoding="utf-8")
    path.with_suffix(".new").replace(path)


async def test_a_file_that_appears_changes_or_goes_is_noticed_without_being_told(editor):
    buffer = editor.open(TEXT, "章/a.md")
    assert await buffer.marked() == ["をを"]
    save(editor.folder / "pyproject.toml", '[tool.akaire]\nignore = ["JA"]\n')
    await buffer.until_marked([])
    (editor.folder / "pyproject.toml").unlink()
    await buffer.until_marked(["をを"])


async def test_a_broken_file_gives_one_message_and_the_last_good_settings_stay(editor):
    path = editor.folder / "akaire.toml"
    save(path, 'ignore = ["JA"]\n')
    buffer = editor.open(TEXT)
    assert await buffer.marked() == []
    save(path, 'ignore = []\nwrods = ["赤入れ"]\n')
    await editor.until(lambda: editor.messages)
    editor.client.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams([]))
    assert await editor.open(TEXT, "b.md").marked() == []
    assert editor.messages == [f"akaire: {path}:2: unknown setting `wrods`; did you mean `words`?"]
    save(path, "ignore = []\n")
    await buffer.until_marked(["をを"])


async def test_the_nearest_file_wins_over_the_editor(editor):
    (editor.folder / "strict").mkdir()
    save(editor.folder / "strict/akaire.toml", 'select = ["JA208"]\n')
    loose, strict = editor.open(TEXT), editor.open(TEXT, "strict/a.md")
    editor.configure(settings={"ignore": ["JA"]})
    await loose.until_marked([])
    await strict.kwic()
    assert await strict.marked() == ["をを"]


async def test_bad_editor_options_are_named_and_checking_goes_on(editor):
    editor.configure(settings={"sensitivity": "loud"}, typingPause="long")
    assert await editor.open(TEXT).marked() == ["をを"]
    assert ["sensitivity" in editor.messages[0], "typingPause" in editor.messages[1]] == [True, True]


async def test_a_new_personal_word_list_is_noticed(editor):
    buffer = editor.open(TEXT)
    assert await buffer.marked() == ["をを"]
    words = editor.config_home / "akaire/words.txt"
    words.parent.mkdir(parents=True)
    save(words, "本をを読む\n")
    await buffer.until_marked([])
    words.unlink()
    await buffer.until_marked(["をを"])
