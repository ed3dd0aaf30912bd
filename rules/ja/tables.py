"""The word lists of the coded rules, from `data/`."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent / "data"


@cache
def _tables() -> dict[str, Any]:
    return tomllib.loads((FOLDER / "words.toml").read_text("utf-8"))


@cache
def listed(name: str) -> frozenset[str]:
    """A list of `words.toml`."""
    return frozenset(_tables()["lists"][name].split())


def mapping(name: str) -> dict[str, str]:
    """A table of `words.toml`."""
    table: dict[str, str] = _tables()[name]
    return table


@cache
def joyo_kanji() -> frozenset[str]:
    """The 常用漢字表."""
    lines = (FOLDER / "joyo.txt").read_text("utf-8").splitlines()
    # The table allows the forms of four kanji that older encodings have.
    return frozenset("".join(line for line in lines if not line.startswith("#")) + "叱填剥頬々〆")
