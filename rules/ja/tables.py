"""The word lists of the coded rules, from `data/`."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent / "data"


@cache
def table(name: str) -> dict[str, Any]:
    """A TOML file of the folder."""
    return tomllib.loads((FOLDER / f"{name}.toml").read_text("utf-8"))


@cache
def listed(name: str) -> frozenset[str]:
    """A list of `words.toml`."""
    return frozenset(table("words")["lists"][name].split())


def mapping(name: str) -> dict[str, str]:
    """A table of `words.toml`."""
    found: dict[str, str] = table("words")[name]
    return found


def _computed(name: str) -> str:
    return "".join(line for line in (FOLDER / name).read_text("utf-8").splitlines(True) if not line.startswith("#"))


@cache
def ka_stems() -> frozenset[str]:
    """The nouns after which か is far more likely to be 化 than the particle."""
    return frozenset(_computed("ka-stems.txt").split())


@cache
def joyo_kanji() -> frozenset[str]:
    """The 常用漢字表."""
    # The table allows the forms of four kanji that older encodings have.
    return frozenset(_computed("joyo.txt") + "叱填剥頬々〆")
