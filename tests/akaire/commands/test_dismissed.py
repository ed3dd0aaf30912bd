"""Dismissals on the command line: they hold in a check, and are listed and undone."""

import unicodedata
from pathlib import Path

import pytest

from akaire.checking.file import Checker, Options
from akaire.files import sources
from proofreader.dismissals import dismissal_of, store
from tests.akaire.running import write

TWICE = "本をを読む。\n\n水をを飲む。\n"
STORED = Path(store.FILE_NAME)


def dismiss(name, nth=0):
    source = sources.read(name)
    document, marks = Checker(Options(("JA208",), ("ALL",))).draft(name, source.markup).check(source.text)
    return store.add(Path(name), dismissal_of(document, marks[nth], marks), [Path.cwd()])


def test_a_dismissal_holds_past_the_cache_and_from_another_folder(akaire, monkeypatch):
    write("docs/a.md", TWICE)
    write("docs/b.md", TWICE)
    assert len(akaire.json().found) == 4
    dismiss("docs/a.md")
    monkeypatch.chdir("docs")
    assert [(one["path"], one["line"]) for one in akaire.json().found] == [("a.md", 3), ("b.md", 1), ("b.md", 3)]
    assert len(akaire.json("-", "--stdin-filename", "a.md", stdin=TWICE.encode()).found) == 1
    akaire.check("--fix", "a.md")
    assert Path("a.md").read_text("utf-8") == "本をを読む。\n\n水を飲む。\n"


def test_they_are_listed_undone_and_pruned(akaire):
    names = ["a.md", unicodedata.normalize("NFD", "ガイド/b.md"), "c.md"]
    ids = [dismiss(str(write(name, TWICE)), 1).id for name in names]
    Path("c.md").unlink()
    assert akaire("dismissed", "a.md").out == f"{ids[0]} a.md:3: JA208 水【をを】飲む。\n"
    assert [one["line"] for one in akaire("dismissed", "--format", "json").found] == [3, None, 3]
    assert store.FILE_NAME in akaire("dismissed", "--prune").err
    akaire("dismissed", "--undo", ids[0])
    assert [one["id"] for one in akaire("dismissed", "--format", "json").found] == [ids[1]]
    assert len(akaire.json("a.md").found) == 2
    refused = akaire("dismissed", "--undo", ids[0])
    assert (refused.status, ids[0] in refused.err) == (2, True)


def test_both_sides_of_a_merge_conflict_hold(akaire):
    write("a.md", TWICE)
    ours, theirs = dismiss("a.md").line, dismiss("a.md").line
    write(STORED, f'{{"version": 1}}\r\n<<<<<<< HEAD\r\n{ours}\r\n=======\r\n{theirs}\r\n{ours}\r\n>>>>>>> other\r\n')
    assert akaire.json().found == []


@pytest.mark.parametrize(("line", "cause"), [('{"version": 2}', "newer"), ("{", "JSON"), ('{"path": 1}', "dismissal")])
def test_a_file_that_cannot_be_understood_is_named_with_its_line(akaire, line, cause):
    write("a.md", TWICE)
    write(STORED, f"\n{line}\n")
    for outcome in (akaire.check("--fix"), akaire("dismissed")):
        assert (outcome.status, f"{STORED}:2" in outcome.err, cause in outcome.err) == (2, True, True)
    assert Path("a.md").read_text("utf-8") == TWICE


def test_the_file_is_made_inside_the_repository(akaire):
    dismiss(str(write("a.md", TWICE)))
    Path("book/.git").mkdir(parents=True)
    assert dismiss(str(write("book/one/a.md", TWICE))).file == Path("book", STORED).resolve()
