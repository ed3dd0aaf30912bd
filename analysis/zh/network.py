"""The neural reader: a bidirectional LSTM over characters, which says what stands between two sides, if anything does.

That one question weighs a wrong, a missing and a redundant character alike.
"""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from analysis.models import store
from analysis.models.graph import ZERO, Graph, needing_runtime
from analysis.models.lstm import BiLSTM, Packing
from analysis.models.ngram import BOUNDARY
from analysis.models.store import Array


class Blanks(NamedTuple):
    """A row for each pair of a left and a right side."""

    vectors: Array
    is_open: Array
    """The log odds that one symbol stands between the sides, against none."""


class Network:
    def __init__(self, path: Path) -> None:
        arrays = store.load(path)
        with needing_runtime(path):
            self._lstm, self._blank = BiLSTM(store.part("lstm", arrays)), Graph(arrays["blank"])
        self._vectors, self._bias = arrays["vectors"] * arrays["scale"], arrays["bias"]
        self._inputs = self._vectors / np.sqrt(np.square(self._vectors).mean(1, keepdims=True) + 1e-6)

    def read(self, symbols: Array) -> Array:
        """For each symbol, the states from its left and from its right. Two boundaries or more stand around a text."""
        spoken = symbols != BOUNDARY
        opens = np.roll(spoken, -1) & ~spoken
        rows = np.flatnonzero(opens | spoken | np.roll(spoken, 1))
        sides = np.full((len(symbols), 2 * self._lstm.size), ZERO, np.uint8)
        if len(rows):
            lengths = np.diff(np.flatnonzero(opens[rows]), append=len(rows)).tolist()
            sides[rows] = self._lstm.run(self._inputs[self._known(symbols[rows])], Packing(lengths))
        return sides

    def blanks(self, sides: Array, left: Array, right: Array) -> Blanks:
        """What lies between the symbols at `left` and those at `right`."""
        half = self._lstm.size
        rows = self._blank(rows=np.concatenate([sides[left, :half], sides[right, half:]], 1))[-1]
        return Blanks(rows[:, :-1], rows[:, -1])

    def fits(self, vectors: Array, symbols: Array) -> Array:
        """The log probability of each symbol in its blank."""
        known = self._known(symbols)
        scores: Array = np.einsum("ij,ij->i", vectors, self._vectors[known]) + self._bias[known]
        return scores

    def guesses(self, vectors: Array, among: slice) -> Array:
        """For each blank, the log probability of each of a range of symbols."""
        scores: Array = vectors @ self._vectors[among].T
        scores += self._bias[among]
        return scores

    def kinship(self, symbols: Array, others: Array) -> Array:
        """How alike two symbols are used, from -1 to 1."""
        cosines: Array = (self._inputs[self._known(symbols)] * self._inputs[self._known(others)]).mean(1)
        return cosines

    def _known(self, symbols: Array) -> Array:
        """The last stands for all the rarer ones."""
        known: Array = np.minimum(symbols, len(self._bias) - 1)
        return known


class Reading:
    """What the network makes of a text, with a row for each symbol."""

    def __init__(self, network: Network, symbols: Array) -> None:
        sides, at = network.read(symbols), np.arange(len(symbols))
        self.instead = network.blanks(sides, at - 1, np.roll(at, -1))
        """The blank that the symbol would leave."""
        self.before = network.blanks(sides, at - 1, at)
        """The blank between it and the symbol before it."""
        self.own = network.fits(self.instead.vectors, symbols) * (symbols != BOUNDARY)
        """Its log probability, given both its sides."""
