import os
import subprocess
import sys

import pytest

from analysis import limits
from tests.akaire.running import ONE_RULE, RIGHT, WRONG, process, write
from tests.analysis.markup.test_docx import docx, run


def test_text_names_the_place_and_underlines_it_under_wide_characters(akaire):
    write("a.md", "# 題\n\nA🍣ｱの本をを読む。\n")
    status, out, err = akaire.check("a.md")
    assert out.splitlines()[:3] == [
        "a.md:3:6: error JA208 助詞「を」が重なっています。（本をを読む。）",
        "   3 | A🍣ｱの本をを読む。",
        "     |         ^^^^ -> を",
    ]
    assert (status, err) == (1, "1 error in 1 file. 1 can be fixed with --fix.\n")


def test_a_long_line_is_cut_around_the_finding(akaire):
    write("a.txt", "長い前置き。" * 50 + "本をを読む。" + "長い後書き。" * 50)
    _, line, underline = akaire.check("a.txt").out.splitlines()[:3]
    assert len(line.encode("cp932")) < 80
    assert line.encode("cp932").index("をを".encode("cp932")) == underline.index("^")


def test_json_counts_code_points_with_line_ends_as_saved(akaire):
    write("a.md", "\ufeff🍣\r\n\r\n本をを読む。")
    (found,) = akaire.json("a.md").found
    expected = {"path": "a.md", "line": 3, "column": 2, "start": 6, "end": 8, "candidates": ["を"], "severity": "error"}
    assert expected.items() <= found.items()


def test_clean_text_and_advice_exit_with_0(akaire):
    write("a.md", RIGHT)
    assert akaire.json("a.md")[:2] == (0, "[]\n")
    write("a.md")
    write("akaire.toml", '[rules.JA208]\nseverity = "hint"')
    assert (akaire.json("a.md").status, akaire.json("a.md").paths) == (0, ["a.md"])


def test_standard_input_takes_its_markup_from_a_name(akaire):
    text = f"% {WRONG}".encode()
    assert akaire.json("-", stdin=text).paths == ["-"]
    assert akaire.json("-", "--stdin-filename", "a.tex", stdin=text).found == []


def test_a_file_that_fails_is_named_and_the_others_are_checked(akaire):
    write("a.md")
    write("picture.md", b"\x89PNG\r\n\x1a\n" + bytes(range(32)) * 4)
    write("deep.md", ">" * 1000)
    outcome = akaire.json("missing.md", "picture.md", "deep.md", "a.md")
    assert (outcome.status, outcome.paths) == (2, ["a.md"])
    assert outcome.err.splitlines() == [
        "akaire: missing.md: No such file or directory",
        "akaire: picture.md: is not a text file",
        "akaire: deep.md: is nested deeper than the limit of 100 levels",
    ]


def test_a_file_past_the_limit_is_refused(akaire):
    write("long.txt", "a" * (limits.MOST_CHARACTERS + 1))
    status, _, err = akaire.check("long.txt")
    assert status == 2
    assert "long.txt: is longer than the limit of 10,000,000 characters" in err


def test_broken_settings_and_unknown_rules_name_the_cause(akaire):
    write("a.md")
    assert "did you mean `doubled-particle`" in akaire("check", "--select", "doubled-particel", "a.md").err
    write("akaire.toml", '\nexclud = ["a"]')
    status, _, err = akaire.check(".")
    assert status == 2
    assert "akaire.toml:2: unknown setting `exclud`; did you mean `exclude`?" in err


@pytest.mark.parametrize("form", ["text", "json", "github", "sarif"])
def test_control_characters_never_reach_the_output_raw(akaire, form):
    write("a.txt", "\x1b[2J\x9b\u202e本をを\x07読む。")
    out = akaire.check("--format", form, "a.txt").out
    assert "JA208" in out
    assert not set(out) & set("\x1b\x9b\u202e\x07")


def test_a_word_document_is_reported_by_paragraph_and_never_changed(akaire):
    data = docx(f"<w:p>{run('題')}</w:p><w:p>{run('本を')}{run('を読む。')}</w:p>")
    path = write("原稿.DOCX", data)
    write("~$原稿.DOCX", b"lock")
    outcome = akaire.json("--fix", ".")
    assert [(found["line"], found["column"], found["safe"]) for found in outcome.found] == [(2, 2, False)]
    assert (outcome.status, path.read_bytes()) == (1, data)
    assert [result["fixes"] for result in akaire.check("--format", "sarif", ".").found["runs"][0]["results"]] == [[]]


def test_github_annotations_keep_a_name_from_becoming_a_property(akaire):
    write("a,line=9%.md")
    (line,) = akaire.check("--format", "github", ".").out.splitlines()
    assert line.startswith("::error file=a%2Cline=9%25.md,line=1,endLine=1,title=akaire JA208 doubled-particle,col=3,")


def test_sarif_has_the_rule_the_place_the_fix_and_the_failures(akaire):
    write("文 書.md")
    (log,) = akaire.check("--format", "sarif", "文 書.md", "missing.md").found["runs"]
    (result,) = log["results"]
    assert [rule["id"] for rule in log["tool"]["driver"]["rules"]] == [result["ruleId"]] == ["JA208"]
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "%E6%96%87%20%E6%9B%B8.md"},
        "region": {"startLine": 1, "startColumn": 3, "endLine": 1, "endColumn": 5},
    }
    assert result["fixes"][0]["artifactChanges"][0]["replacements"][0]["insertedContent"] == {"text": "を"}
    assert log["invocations"][0]["executionSuccessful"] is False


@pytest.mark.usefixtures("akaire")
def test_a_terminal_in_another_encoding_gets_what_it_can_show():
    write("a.md", "🍣をを食べる。")
    done = process("check", *ONE_RULE, "a.md", env={**os.environ, "PYTHONIOENCODING": "cp932"})
    _, line, underline = done.stdout.splitlines()[:3]
    assert line.decode("cp932") == "   1 | \\U0001f363をを食べる。"
    assert underline.index(b"^") == line.index("を".encode("cp932"))


@pytest.mark.usefixtures("akaire")
def test_a_check_imports_neither_the_server_nor_other_markups_and_has_one_blas_thread():
    write("a.txt")
    program = (
        "import os, sys; from akaire.main import main; main(['check', 'a.txt']);"
        "print({'pygls', 'lsprotocol', 'markdown_it', 'tqdm'} & {*sys.modules}, os.environ['OPENBLAS_NUM_THREADS'])"
    )
    environment = {name: value for name, value in os.environ.items() if name != "OPENBLAS_NUM_THREADS"}
    out = subprocess.run([sys.executable, "-c", program], capture_output=True, env=environment, check=True).stdout
    assert out.splitlines()[-1] == b"set() 1"


def test_the_pictures_of_a_notebook_do_not_count_as_its_text(akaire, monkeypatch):
    monkeypatch.setattr(limits, "MOST_CHARACTERS", 100)
    write("a.ipynb", f'{{"cells": [{{"cell_type": "markdown", "source": "本をを読む。", "a": "{"A" * 200}"}}]}}')
    assert akaire.json("a.ipynb").paths == ["a.ipynb"]
