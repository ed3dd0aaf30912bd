"""Checking the workspace, whose closed files then have diagnostics too."""

import pytest

WRONG, RIGHT = "手紙をを書きます。", "手紙を書きます。"


@pytest.fixture
def shown(editor):
    """The codes that the editor now shows, by file name."""

    def latest():
        last = {one.uri.rpartition("/")[2]: [found.code for found in one.diagnostics] for one in editor.published}
        return {name: codes for name, codes in last.items() if codes}

    return latest


async def test_closed_files_are_listed_with_no_document_open_and_until_they_are_cleared(editor, tmp_path, shown):
    for name, text in {"a.md": WRONG, "b.txt": RIGHT, "c.md": WRONG, "d.md": WRONG, ".gitignore": "d.md"}.items():
        (tmp_path / name).write_text(text, "utf-8")
    files = (await editor.execute("akaire.check"))["files"]
    assert [len(file["diagnostics"]) for file in files] == [1, 0, 1]
    assert shown() == {"a.md": ["JA208"], "c.md": ["JA208"]}
    (tmp_path / "c.md").unlink()
    await editor.execute("akaire.check", {})
    assert shown() == {"a.md": ["JA208"]}
    await editor.execute("akaire.clear")
    assert shown() == {}


@pytest.mark.parametrize("buffered", [WRONG, RIGHT], ids=["as saved", "with edits that are discarded"])
async def test_a_file_stays_listed_when_its_editor_closes(editor, tmp_path, shown, buffered):
    (tmp_path / "a.md").write_text(WRONG, "utf-8")
    buffer = editor.open(buffered)
    (file,) = (await editor.execute("akaire.check"))["files"]
    assert bool(file["diagnostics"]) == (buffered == WRONG)
    editor.published.clear()
    buffer.close()
    await editor.until(lambda: shown() == {"a.md": ["JA208"]})


async def test_a_named_folder_is_judged_within_its_project(editor, tmp_path, shown):
    (tmp_path / "part").mkdir()
    (tmp_path / "akaire.toml").write_text('consistency = "project"')
    (tmp_path / "a.md").write_text("サーバーを置く。サーバーを止める。本をを読む。", "utf-8")
    (tmp_path / "part/b.md").write_text("サーバを買う。", "utf-8")
    await editor.execute("akaire.check", {"target": (tmp_path / "part").as_uri()})
    assert shown() == {"b.md": ["JA106"]}


async def test_the_status_tells_a_clean_document_from_an_excluded_one(editor, tmp_path):
    (tmp_path / "akaire.toml").write_text('exclude = ["b.md"]')
    answers = [await editor.execute("akaire.status", {"uri": editor.open(RIGHT, n).uri}) for n in ("a.md", "b.md")]
    assert answers == [{"checked": True}, {"checked": False}]
