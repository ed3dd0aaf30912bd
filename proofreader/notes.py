"""The notes on a file's paragraphs, kept between runs: with them, an unchanged paragraph is not even cut into words."""

from collections.abc import Iterable
from pathlib import Path

from analysis.cache.store import Store
from analysis.prose import Prose
from analysis.structure import Notes, Paragraph
from proofreader.runner import Proofreader

_SOURCES = [Path(__file__).parents[1] / package for package in ("analysis", "rules", "proofreader")]


class StoredNotes:
    def __init__(self, proofreader: Proofreader) -> None:
        self._proofreader = proofreader
        self._store = Store.of(*_SOURCES, variant=proofreader.signature)
        self._loaded: dict[Prose, int] = {}

    def load(self, batch: list[Prose]) -> list[Notes]:
        """They are empty for a paragraph that is new."""
        stored = self._store.load(map(repr, batch))
        found = [dict(stored.get(repr(prose), ())) for prose in batch]
        self._loaded.update(zip(batch, map(len, found), strict=True))
        return found

    def save(self, paragraphs: Iterable[Paragraph]) -> None:
        """Where a rule has failed, the notes lack its findings."""
        if not self._proofreader.has_troubles:
            noted = ((one.prose, one.notes) for one in paragraphs if one.notes)
            self._store.save(
                {repr(prose): tuple(notes.items()) for prose, notes in noted if len(notes) > self._loaded[prose]}
            )
