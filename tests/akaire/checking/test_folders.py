import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from akaire.checking import cache, pool
from proofreader.draft import Draft
from tests.akaire.running import AKAIRE, ONE_RULE, RIGHT, WRONG, write


def test_a_folder_gives_its_known_text_files_in_order(akaire):
    for name in ("b.MD", "a 原稿.txt", "sub/c.rst", "code.py", ".hidden/d.md", "node_modules/e.md"):
        write(name)
    write("binary.txt", bytes(range(256)))
    outcome = akaire.json(".", "b.MD")
    assert (outcome.status, outcome.paths) == (1, ["a 原稿.txt", "b.MD", "sub/c.rst"])


def test_gitignore_files_apply_from_the_top_of_the_repository_down(akaire):
    write(".git/info/exclude", "mine.md")
    write(".gitignore", "build/\n*.txt\n/top.md\n!\n")
    write("docs/.gitignore", "!kept.txt")
    for name in ("top.md", "build/a.md", "docs/top.md", "docs/a.txt", "docs/kept.txt", "docs/mine.md"):
        write(name)
    assert akaire.json(".").paths == akaire.json("docs").paths == ["docs/kept.txt", "docs/top.md"]
    assert akaire.json("build", "top.md").paths == ["build/a.md", "top.md"]


def test_exclude_spares_named_files_unless_it_is_forced(akaire):
    write("akaire.toml", 'exclude = ["old/", "CHANGES.md"]')
    for name in ("old/a.md", "docs/CHANGES.md", "docs/a.md"):
        write(name)
    assert akaire.json(".").paths == ["docs/a.md"]
    assert akaire.json("old/a.md").paths == ["old/a.md"]
    assert akaire.json("--force-exclude", "old/a.md", "docs/CHANGES.md", "docs/a.md").paths == ["docs/a.md"]


@pytest.fixture
def analysed(monkeypatch):
    texts, check = [], Draft.check
    monkeypatch.setattr(Draft, "check", lambda self, text: (texts.append(text), check(self, text))[1])
    monkeypatch.setattr(cache, "_program", lambda: b"this program")
    return texts


def test_a_second_run_checks_only_what_changed(akaire, analysed):
    write("a.md")
    write("b.md")
    first = akaire.json(".")
    assert (akaire.json("."), len(analysed)) == (first, 2)
    write("b.md", RIGHT)
    assert (akaire.json(".").paths, analysed[2:]) == (["a.md"], [RIGHT])


def test_other_settings_word_lists_flags_or_code_make_a_result_stale(akaire, analysed, monkeypatch):
    write("a.md")
    assert akaire.json("a.md").found
    assert not akaire.json("a.md", "--ignore", "JA208").found
    write("akaire.toml", 'word-lists = ["words.txt"]')
    write("words.txt", "語\n")
    assert akaire.json("a.md").found
    write("words.txt", "手紙をを\n")
    assert not akaire.json("a.md").found
    monkeypatch.setattr(cache, "_program", lambda: b"the next release")
    akaire.json("a.md")
    assert len(analysed) == 5


def test_no_cache_writes_nothing_and_a_damaged_cache_is_passed_over(akaire):
    write("a.md")
    first = akaire.json("--no-cache", "a.md")
    assert not cache.folder().exists()
    akaire.json("a.md")
    for path in cache.folder().iterdir():
        path.write_bytes(path.read_bytes()[:-9])
    assert akaire.json("a.md") == first


def test_a_cached_file_is_still_fixed(akaire):
    path = write("a.md")
    akaire.check("a.md")
    akaire.check("--fix", "a.md")
    assert path.read_bytes() == RIGHT.encode()


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", {pool._START_METHOD: None, "spawn": None})
def test_workers_give_what_one_process_gives(akaire, monkeypatch, method):
    write("rules/__init__.py", "raise SystemExit('the workspace was imported')")
    for number in range(5):
        write(f"{number}.md", RIGHT * number + WRONG)
    alone = akaire.json("--no-cache", "--jobs", "1", ".", "missing.md")
    monkeypatch.setenv("PYTHONSAFEPATH", "")
    monkeypatch.setattr(pool, "_START_METHOD", method)
    monkeypatch.setattr(pool, "_WORTH_WORKERS", 0)
    assert akaire.json("--no-cache", "--jobs", "2", ".", "missing.md") == alone


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", {pool._START_METHOD: None, "spawn": None})
def test_workers_share_the_statistical_engine_for_one_long_file(akaire, monkeypatch, method):
    write("long.md", f"{method}の設定は、すぐに反映さます。\n")
    monkeypatch.setenv("PYTHONSAFEPATH", "")
    monkeypatch.setattr(pool, "_START_METHOD", method)
    monkeypatch.setattr(pool, "_WORTH_WORKERS", 0)
    shared = akaire.json("--no-cache", "--jobs", "2", "--select", "JA230", "long.md")
    assert [finding["code"] for finding in shared.found] == ["JA230"]
    assert akaire.json("--no-cache", "--jobs", "1", "--select", "JA230", "long.md") == shared


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
@pytest.mark.usefixtures("akaire")
def test_a_terminal_shows_a_progress_bar():
    import termios

    write("a.md")
    write("b.md")
    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    subprocess.run([AKAIRE, "check", *ONE_RULE], stdout=subprocess.DEVNULL, stderr=terminal, check=False)
    assert b"Checking 2 files" in os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)


def test_a_baseline_lets_only_new_findings_through(akaire, monkeypatch):
    write("docs/a.md", "昔の手紙をを書きます。\n")
    assert akaire.json("--baseline", "known.json", "--update-baseline", "docs")[:2] == (0, "[]\n")
    write("docs/a.md", "新しい本をを読みます。\n\n昔の手紙をを書き直しました。\n")
    monkeypatch.chdir("docs")
    outcome = akaire.json("--baseline", "../known.json", ".")
    assert (outcome.status, [found["line"] for found in outcome.found]) == (1, [1])


def test_updating_a_baseline_keeps_the_files_that_were_not_checked(akaire):
    for name in ("a.md", "b.md"):
        write(name)
        akaire.check("--baseline", "known.json", "--update-baseline", name)
    assert [known["path"] for known in json.loads(Path("known.json").read_bytes())["findings"]] == ["a.md", "b.md"]


def test_updating_a_baseline_keeps_a_file_with_a_decomposed_name_until_it_is_deleted(akaire):
    path = write("ガイド/か\u3099んは\u3099る.md")
    write("b.md", RIGHT)
    for name in (str(path), "b.md"):
        akaire.check("--baseline", "known.json", "--update-baseline", name)
    assert akaire.check("--baseline", "known.json").status == 0
    path.unlink()
    akaire.check("--baseline", "known.json", "--update-baseline", "b.md")
    assert json.loads(Path("known.json").read_bytes())["findings"] == []


def test_a_missing_or_foreign_baseline_is_a_failure_and_is_not_overwritten(akaire):
    assert "--update-baseline writes" in akaire.check("--baseline", "known.json").err
    path = write("a.md")
    assert akaire.check("--baseline", "a.md", "--update-baseline").status == 2
    assert path.read_bytes() == WRONG.encode()
