"""Each document has the settings of its own place."""

from tests.akaire.running import WRONG, write


async def test_exclude_overrides_and_markups_hold_and_are_followed(editor):
    settings = 'exclude = ["old/"]\nmarkups.pandoc = "markdown"\n[[overrides]]\nfiles = ["b.md"]\nignore = ["JA208"]\n'
    write(editor.folder / "akaire.toml", settings)
    excluded = editor.open(WRONG, "old/a.md")
    assert await excluded.marked() == await editor.open(WRONG, "b.md").marked() == []
    assert await editor.open(f"`本をを`\n\n{WRONG}", "c.pd", language="pandoc").marked() == ["をを"]
    write(editor.folder / "akaire.toml", "")
    await excluded.until_marked(["をを"])


async def test_a_notebook_cell_has_the_settings_of_its_folder(editor):
    write(editor.folder / "lab/akaire.toml", 'ignore = ["JA208"]')
    uri = (editor.folder / "lab/a.ipynb").as_uri().replace("file://", "vscode-notebook-cell:") + "#W0sZmlsZQ%3D%3D"
    assert await editor.open(WRONG, uri=uri, language="markdown").marked() == []


async def test_code_has_no_safe_fixes(editor):
    buffer = editor.open(f'text = "{WRONG.strip()}"', "a.py", language="python")
    assert await buffer.marked() == ["をを"]
    assert await buffer.actions("をを", only=["source.fixAll"]) == []


async def test_a_file_counts_once_however_its_kana_are_composed(editor):
    write(editor.folder / "カ\u3099イト\u3099.md", "手紙です。")
    buffer = editor.open("手紙です。", "ガイド.md")
    rows = (await editor.execute("akaire.kwic", {"uri": buffer.uri, "scope": "workspace"}))["rows"]
    assert [row["uri"] for row in rows] == [buffer.uri]


async def test_a_request_without_a_trigger_kind_does_not_run_the_fixes(editor):
    """Running these would have them named."""
    write(editor.folder / "akaire.toml", 'prh = ["prh.yml"]\nrules.prh.safe = true')
    write(editor.folder / "prh.yml", "rules: [{expected: 犬小屋, pattern: 猫}, {expected: 猫用, pattern: 犬}]")
    buffer = editor.open("猫がいます。")
    await buffer.marked()
    await buffer.actions("猫")
    await buffer.actions("猫", only=["quickfix", "source.fixAll"])
    assert editor.messages == []
    assert await buffer.actions("猫", only=["source.fixAll"]) == []
    assert "猫 → 犬小屋" in editor.messages[0]
