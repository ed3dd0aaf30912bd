"""`akaire.check`."""

import dataclasses
import subprocess
import sys

import pytest

from akaire import check


def test_the_findings_are_those_of_the_json_output(akaire):
    text = "# 便り😀\r\n\r\n**手紙**をを書きます。\r\n"
    (found,) = check(text)
    assert (found.code, text[found.start : found.end], found.candidates) == ("JA208", "をを", ["を"])
    (printed,) = akaire("check", "--format", "json", "--stdin-filename", "a.md", "-", stdin=text.encode()).found
    assert dataclasses.asdict(found) == {key: printed[key] for key in dataclasses.asdict(found)} | {"path": "-"}


@pytest.mark.parametrize(("markup", "count"), [("markdown", 0), ("text", 1), ("plain", 1), ("html", 1)])
def test_the_markup_decides_what_is_prose(markup, count):
    assert len(check("`手紙をを書きます。`", markup=markup)) == count


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match=r"'wiki'.*markdown"):
        check("", markup="wiki")
    with pytest.raises(ValueError, match="longer than the limit"):
        check("あ" * 10_000_001)
    with pytest.raises(TypeError, match="bytes"):
        check(b"")


def test_importing_akaire_loads_nothing_and_leaves_the_environment_alone():
    code = "import os, sys; was = dict(os.environ); import akaire; print(was == os.environ, 'numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["True", "False"]
