"""A table for people to read, which each front end draws in its own way."""

import tomllib
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from analysis.document import Document
from analysis.span import Span
from workbench.dictionary.sql import Answer, Value
from workbench.languages import main_language


class Table(NamedTuple):
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Value]]
    places: Sequence[tuple[str, Span]] = ()
    """For each row, the file and the part of its source that it speaks of."""


@cache
def _translations(language: str) -> dict[str, str]:
    name = {"ja": "labels.toml", "de": "labels.de.toml"}.get(language)
    return tomllib.loads(Path(__file__).with_name(name).read_text("utf-8")) if name else {}


class Labels:
    def __init__(self, messages: str, documents: Iterable[Document] = ()) -> None:
        """`messages` is the setting of that name. With `auto`, they speak as the findings about these documents do."""
        if messages == "auto":
            messages = "ja" if main_language(documents) == "ja" else "en"
        self.language = messages

    def __call__(self, english: str) -> str:
        return _translations(self.language).get(english, english)

    def joined(self, items: Iterable[str]) -> str:
        return ("、" if self.language == "ja" else ", ").join(items)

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
