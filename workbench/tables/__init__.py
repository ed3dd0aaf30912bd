"""A table for people to read, which each front end draws in its own way."""

import tomllib
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from analysis.span import Span
from workbench.dictionary.sql import Answer, Value


class Table(NamedTuple):
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Value]]
    places: Sequence[tuple[str, Span]] = ()
    """For each row, the file and the part of its source that it speaks of."""


@cache
def _japanese() -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_name("labels.toml").read_text("utf-8"))


class Labels:
    def __init__(self, messages: str) -> None:
        """`messages` is the setting of that name."""
        self.language = "ja" if messages in ("auto", "ja") else "en"

    def __call__(self, english: str) -> str:
        return _japanese().get(english, english) if self.language == "ja" else english

    def table(
        self,
        title: str,
        columns: Sequence[str],
        rows: Sequence[Sequence[Value]],
        places: Sequence[tuple[str, Span]] = (),
    ) -> Table:
        return Table(self(title), [self(column) for column in columns], rows, places)

    def looked_up(self, query: str, word: str, answer: Answer) -> Table:
        return self.table(f"{self(query)}: {word}", *answer)
