"""The shipped tables of synonyms, antonyms and categories, as training/ja/thesaurus.py writes them."""

import lzma
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from analysis.models.store import ModelError

FOLDER = Path(__file__).parent / "data"
TABLES = ("synonyms", "antonyms", "categories")


def path_of(table: str) -> Path:
    return FOLDER / f"{table}.tsv.xz"


def _text(table: str) -> str:
    try:
        return lzma.decompress(path_of(table).read_bytes()).decode()
    except (OSError, lzma.LZMAError) as error:
        raise ModelError(path_of(table), "is missing or damaged") from error


def rows(table: str) -> list[list[str]]:
    return [line.split("\t") for line in _text(table).splitlines()]


@cache
def _groups() -> list[str]:
    return _text("synonyms").splitlines()


def synonyms(word: str) -> Iterator[str]:
    """Of a word in its dictionary form, each in its usual spelling. A search takes a millisecond and needs no index."""
    for line in (line for line in _groups() if word in line):
        group = [cell.split(";") for cell in line.split("\t")]
        if any(word in spellings for spellings in group):
            yield from (spellings[0] for spellings in group if word not in spellings)
