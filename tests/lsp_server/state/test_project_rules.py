"""The files that the settings name are watched like the settings themselves."""


async def test_a_change_in_an_imported_prh_file_is_noticed(editor):
    for name, text in {"akaire.toml": 'prh = ["a.yml"]', "a.yml": "imports: b.yml", "b.yml": "rules: [Git]"}.items():
        (editor.folder / name).write_text(text)
    buffer = editor.open("gitとvimを使う。")
    assert await buffer.marked() == ["git"]
    (editor.folder / "b.new").write_text("rules: [Vim]")
    (editor.folder / "b.new").replace(editor.folder / "b.yml")
    await buffer.until_marked(["vim"])
