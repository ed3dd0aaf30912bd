"""A folder gives the files that git would take."""

import os
import shutil
import subprocess
from pathlib import Path
from random import Random

import pytest

from proofreader.folders import Walker
from proofreader.settings import Settings
from tests.akaire.running import write

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs git")

FOLDERS, FILES = ["a", "b", "docs", "章"], ["a.md", "b.md", "ab.txt", "[a].md", "稿.md", "a b.md", "#a.md"]
WILD = ["*", "**", "*.md", "?", "?.md", "???.md", "a*", "*b*", "[ab]", "[!a]*", "[a-c].md", "[[:alpha:]]*", "[]a[]*"]
ODD = ["\\[a].md", "\\#a.md", "a\\ b.md", "[a", "a\\", "***", "[z-a]*", "**.md", "[^b].md", "[[:no:]]"]


@pytest.fixture(autouse=True)
def own_git(tmp_path, tmp_path_factory, monkeypatch):
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    for name in ("HOME", "USERPROFILE", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(name, str(tmp_path_factory.mktemp("home")))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    monkeypatch.chdir(tmp_path)
    git("init")


def git(*arguments):
    return subprocess.run(["git", *arguments], capture_output=True, check=True).stdout.decode()


def walked(*names):
    return sorted(Path(target.name).as_posix() for target in Walker(lambda _: Settings()).targets(names or ["."]))


def line(chance):
    parts = [
        chance.choice(chance.choice([FOLDERS, FILES, WILD, WILD, ODD])) for _ in range(chance.choice([1, 1, 2, 3]))
    ]
    start, end = (
        chance.choice(["", "", "", "!", "!", "/", "!/", "**/"]),
        chance.choice(["", "", "", "/", " ", "/**", "\r"]),
    )
    return start + "/".join(parts) + end


@pytest.mark.parametrize("index_version", ["2", "4"])
def test_random_patterns_get_the_verdict_of_git(index_version):
    chance = Random(index_version)
    folders = [Path(*chance.choices(FOLDERS, k=depth)) for depth in (0, 1, 1, 1, 2, 2, 2, 3, 3)]
    files = [write(folder / name) for folder in folders for name in FILES]
    git("--literal-pathspecs", "add", *map(str, chance.sample(files, 5)))
    git("update-index", "--index-version", index_version)
    for _ in range(int(os.environ.get("ROUNDS", 60))):
        rules = {
            place: "\n".join(line(chance) for _ in range(chance.randrange(6)))
            for place in (".git/info/exclude", *(folder / ".gitignore" for folder in (folders[0], *folders[3:5])))
        }
        for place, text in rules.items():
            write(place, text)
        listed = git("ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")
        assert walked() == sorted(name for name in listed if name.endswith((".md", ".txt"))), rules


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("*\n!*/\n!*.md", ["docs/a.md", "docs/b.md"]),
        ("docs/**\n!docs/a.md", ["c.txt", "docs/a.md"]),
        ("docs/\n!docs/a.md", ["c.txt"]),
    ],
)
def test_files_can_be_taken_back_in(lines, expected):
    for name in ("docs/a.md", "docs/b.md", "c.txt"):
        write(name)
    write(".gitignore", lines)
    assert walked() == expected


def test_an_outer_gitignore_stops_at_a_nested_repository():
    write(".gitignore", "*.txt")
    for name in ("a.txt", "inner/b.txt"):
        write(name)
    git("init", "inner")
    assert walked() == walked("inner") == ["inner/b.txt"]


def test_the_configuration_of_git_holds():
    write(Path(os.environ["XDG_CONFIG_HOME"], "git", "ignore"), "MEMO.md")
    git("config", "core.ignoreCase", "true")
    for name in ("memo.md", "a.md"):
        write(name)
    assert walked() == ["a.md"]


def test_a_pattern_of_many_stars_is_no_trouble():
    write(".gitignore", "*a" * 30 + "*b\n" + "**/a/" * 15 + "b")
    name = write("a/" * 25 + "a" * 60 + ".md")
    assert walked() == [name.as_posix()]


def test_a_pattern_matches_a_name_with_decomposed_kana():
    write(".gitignore", "ガイド/")
    write("カ\u3099イト\u3099/a.md")
    assert walked() == []
