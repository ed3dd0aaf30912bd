"""Changes that might mend a text, as columns, and the text around each once it is made."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from analysis.models.store import Array

WIDEST = 2
"""The most symbols that an edit takes out or puts in."""


class Kind(IntEnum):
    HOMOPHONE = 0
    NEAR_SOUND = 1
    SHAPE = 2
    CANGJIE = 3
    MISSING = 4
    REDUNDANT = 5
    SWAPPED = 6


class Edits(NamedTuple):
    start: Array
    removed: Array
    """How many symbols go."""
    new: Array
    """Two columns of the symbols that come, with zeros after the last."""
    kind: Array
    cost: Array
    """How unlikely a writer is to make this error, in nats: the opposite of similarity to the input."""

    @classmethod
    def of(cls, start: Array, removed: int, new: Sequence[Array], kind: Array | Kind, cost: Array | float) -> "Edits":
        symbols = np.zeros((len(start), WIDEST), np.int32)
        for place, column in enumerate(new):
            symbols[:, place] = column
        size = len(start)
        return cls(start, np.full(size, removed), symbols, np.full(size, kind), np.full(size, cost, np.float32))

    @classmethod
    def joined(cls, parts: Sequence["Edits"]) -> "Edits":
        return cls(*map(np.concatenate, zip(*parts, strict=True)))

    @property
    def added(self) -> Array:
        count: Array = (self.new[:, 0] > 0).astype(np.intp) + (self.new[:, 1] > 0)
        return count

    def take(self, rows: Array) -> "Edits":
        return Edits(*(column[rows] for column in self))

    def windows(self, symbols: Array, reach: int) -> Array:
        """A row for each edit: the mended text, `reach` symbols to either side, and then at least one boundary."""
        offsets = np.arange(-reach, reach + WIDEST + 1)
        added = self.added[:, None]
        places = self.start[:, None] + offsets + (offsets >= 0) * (self.removed[:, None] - added)
        rows: Array = symbols.take(places, mode="clip") * (offsets < added + reach)
        middle = rows[:, reach : reach + WIDEST]
        middle[self.new > 0] = self.new[self.new > 0]
        return rows

    def undone(self, symbols: Array) -> "Edits":
        """Edits that put back what stands at the same places."""
        offsets = np.arange(WIDEST)
        return self._replace(new=symbols[self.start[:, None] + offsets] * (offsets < self.removed[:, None]))


def ranges(starts: Array, sizes: Array) -> tuple[Array, Array]:
    """Many ranges end to end: for each item, the number of its range, and its value."""
    owner = np.repeat(np.arange(len(sizes)), sizes)
    return owner, np.arange(len(owner)) + np.repeat(starts - (np.cumsum(sizes) - sizes), sizes)


def ranks(groups: Array, scores: Array) -> Array:
    """The place of each score in its group, from zero for the highest."""
    order = np.lexsort((-scores, groups))
    places = np.empty(len(order), np.intp)
    places[order] = np.arange(len(order)) - np.searchsorted(groups[order], groups[order])
    return places
