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
