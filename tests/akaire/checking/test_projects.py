"""Which files a run touches, and with which settings."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.akaire.running import RIGHT, WRONG, write

needs_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs links, pipes and free file names")


@needs_posix
@pytest.mark.parametrize("argument", ["book", "book/*.md"])
def test_a_link_out_of_the_project_is_named_and_neither_read_nor_fixed(akaire, argument):
    outside, inside = write("private/a.md"), write("book/parts/b.text")
    Path("book/out.md").symlink_to(outside.absolute())
    Path("book/in.md").symlink_to(inside.absolute())
    status, _, err = akaire.check("--fix", argument)
    assert (status, outside.read_bytes(), inside.read_bytes()) == (0, WRONG.encode(), RIGHT.encode())
    assert "book/out.md: skipped, as it is a link out of the project" in err


@needs_posix
def test_stored_files_are_not_written_through_a_link_out_of_the_project(akaire):
    write("book/a.md")
    for name in ("akaire.toml", "known.json"):
        Path("book", name).symlink_to(Path("elsewhere").absolute())
    assert akaire("init", "book").status == 2
    assert akaire.check("--baseline", "book/known.json", "--update-baseline", "book").status == 2
    assert not Path("elsewhere").exists()


@needs_posix
def test_only_regular_files_are_read(akaire):
    write("a.md")
    for name in ("pyproject.toml", ".gitignore", "b.md"):
        os.mkfifo(name)
    assert akaire.json(".").paths == akaire.json("--config", os.devnull, ".").paths == ["a.md"]


@pytest.mark.parametrize("name", ["a.py", "a.csv", "a.json", "Makefile", ".env"])
def test_code_and_data_are_checked_but_never_fixed(akaire, name):
    path = write(name)
    outcome = akaire.json("--fix", name)
    assert (outcome.status, [found["safe"] for found in outcome.found]) == (1, [False])
    assert (path.read_bytes(), "may be code or data" in outcome.err) == (WRONG.encode(), True)
    assert akaire.check("--fix", "--stdin-filename", name, "-", stdin=WRONG.encode()).out == WRONG


@pytest.mark.parametrize("name", ["README", "第1.2章", "a.log"])
def test_a_file_without_an_extension_or_with_a_markup_is_fixed(akaire, name):
    write("akaire.toml", 'markups = { ".log" = "text" }')
    path = write(name)
    assert (akaire.check("--fix", name).status, path.read_bytes()) == (0, RIGHT.encode())


def test_rules_that_feed_each_other_are_named_and_nothing_is_written(akaire):
    write("akaire.toml", 'prh = ["prh.yml"]\nrules.prh.safe = true')
    write("prh.yml", "rules:\n- {expected: 犬小屋, pattern: 猫}\n- {expected: 猫用, pattern: 犬}\n")
    path = write("a.md", "猫がいます。\n")
    status, _, err = akaire.check("--select", "prh", "--fix", "a.md")
    assert (status, path.read_bytes()) == (2, "猫がいます。\n".encode())
    assert all(part in err for part in ("猫 → 犬小屋", "prh.yml:2", "犬 → 猫用", "prh.yml:3"))


def test_unifying_writes_no_file_if_one_cannot_be_written(akaire):
    first = write("a.md", "サーバを使う。サーバーを使う。\n")
    write("b.md", "サーバを止める。\n").chmod(0o444)
    assert "b.md: not written" in akaire("kwic", "--unify", "サーバー", ".").err
    assert (first.read_bytes(), len([*Path().iterdir()])) == ("サーバを使う。サーバーを使う。\n".encode(), 2)


def test_checking_no_file_is_a_warning_with_the_cause(akaire):
    write(".gitignore", "*.md")
    write("a.md")
    status, out, err = akaire.json(".")
    assert (status, out) == (0, "[]\n")
    assert "no file to check (ignored by .gitignore: a.md" in err


def test_globs_are_expanded(akaire):
    for name in ("a.md", "[id].md", "b.log", "docs/c.md", "docs/d/e.txt", "docs/f.py", "node_modules/g.md"):
        write(name)
    assert akaire.json("*.md").paths == ["[id].md", "a.md"]
    assert akaire.json("[id].md", "*.log").paths == ["[id].md", "b.log"]
    assert akaire.json("**/[c-g].{md,txt}").paths == akaire.json("docs/*").paths == ["docs/c.md", "docs/d/e.txt"]
    assert akaire.json("*.rst").status == 2


def test_a_forced_exclude_holds_for_standard_input(akaire):
    write("akaire.toml", 'exclude = ["old/"]')
    arguments = "--force-exclude", "--stdin-filename", "old/a.md", "-"
    assert akaire.json(*arguments, stdin=WRONG.encode())[:2] == (0, "[]\n")
    assert akaire.check("--fix", *arguments, stdin=WRONG.encode())[:2] == (0, WRONG)


def test_an_extended_file_brings_its_lists_and_patterns(akaire):
    write("house/base.toml", 'word-lists = ["words.txt"]\nexclude = ["/NEWS.md"]')
    write("house/words.txt", "手紙をを")
    write("book/akaire.toml", 'extend = "../house/base.toml"\nexclude = ["two/old.md"]')
    write("book/two/akaire.toml", 'extend = "../akaire.toml"')
    for name in ("NEWS.md", "a.md", "two/old.md", "two/b.md"):
        write(f"book/{name}", WRONG + "本をを読む。\n")
    assert akaire.json("book").paths == ["book/a.md", "book/two/b.md"]
    write("house/base.toml", "")
    assert len(akaire.json("book/two/b.md").found) == 2


def test_overrides_and_markups_hold_for_their_files(akaire):
    write(
        "akaire.toml",
        """markups = { ".mdoc" = "markdown", ".py" = "source-comments" }
        [[overrides]]
        files = ["blog/", "!*.md"]
        rules.JA208.severity = "hint"
        [[overrides]]
        files = "locales/*.json"
        markups.json = "json-values"
        """,
    )
    write("a.mdoc", f"`本をを`\n\n{WRONG}")
    write("b.py", f'x = "本をを"  # {WRONG}')
    write("blog/c.txt")
    for name in ("data.json", "locales/ja.json"):
        write(name, json.dumps({"本をを": WRONG}))
    found = [(Path(one["path"]).name, one["severity"]) for one in akaire.json(".").found]
    assert found == [("a.mdoc", "error"), ("b.py", "error"), ("c.txt", "hint"), ("ja.json", "error")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('\nextend = "akaire.toml"', "akaire.toml:2: `extend` goes round in a loop"),
        ('extend = "none.toml"', "'none.toml' is none"),
        ('[markups]\n".x" = "markdwon"', "akaire.toml:2: unknown markup `markdwon`; did you mean `markdown`?"),
        ('[[overrides]]\nignore = ["JA208"]', "each with `files`"),
        ('[[overrides]]\nfiles = ["x"]\nignore = ["JA999"]', "akaire.toml:3: unknown rule `JA999`"),
        ('[[overrides]]\nfiles = ["x"]\nexclude = ["y"]', "cannot stand in `overrides`"),
        ("ignore-patterns = ['(']", "( is not a regular expression"),
    ],
)
def test_a_bad_setting_is_named(akaire, text, cause):
    write("akaire.toml", text)
    write("a.md")
    status, _, err = akaire.check("a.md")
    assert (status, cause in err) == (2, True), err


def test_github_messages_name_their_place_and_sarif_doubles_braces(akaire):
    write("akaire.toml", 'prh = ["prh.yml"]')
    write("prh.yml", "rules: [{expected: '{0}', pattern: 名前}]")
    write("a.md", "その名前です。\n")
    assert "::a.md:1:3: US102 " in akaire.check("--select", "prh", "--format", "github", "a.md").out
    [run] = akaire.check("--select", "prh", "--format", "sarif", "a.md").found["runs"]
    assert "「{{0}}」" in run["results"][0]["message"]["text"]


def test_json_on_a_windows_pipe_is_ascii(capsys, monkeypatch):
    from akaire.terminal import json_text

    monkeypatch.setattr(sys, "platform", "win32")
    assert json_text("赤") == '"\\u8d64"'


@needs_posix
@pytest.mark.skipif(not shutil.which("patch"), reason="needs patch")
def test_a_diff_applies_to_a_file_with_an_odd_name(akaire):
    path = write('原稿 "a"\n\t\\.md')
    subprocess.run(["patch", "-p0", "--batch"], input=akaire.check("--diff", ".").out.encode(), check=True)
    assert path.read_bytes() == RIGHT.encode()
