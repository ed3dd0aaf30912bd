"""What a check leaves in the cache folder."""

import os
from pathlib import Path

import pytest

from tests.akaire.running import write


def kept():
    return sorted({path.parent.name for path in Path(os.environ["AKAIRE_CACHE_DIR"]).glob("*/*")})


def test_a_check_keeps_results_and_analyses(akaire):
    akaire("check", str(write("a.txt", "この文は後の実行のために残ります。")))
    assert kept() == ["analyses", "results"]


@pytest.mark.parametrize(("arguments", "settings"), [("--no-cache a.txt", ""), ("a.txt", "cache = false"), ("-", "")])
def test_nothing_is_kept_against_the_writers_wish_nor_of_standard_input(akaire, arguments, settings):
    write("akaire.toml", settings)
    text = write("a.txt", f"この文は{'とても' * len(arguments)}大切な秘密です。").read_bytes()
    assert akaire("check", *arguments.split(), stdin=text).status != 2
    assert kept() == []
