"""A back-off n-gram model over any symbols, asked about many positions at once."""

from collections.abc import Mapping

import numpy as np

from analysis.models.bloomier import Filter, extend, hashed
from analysis.models.store import Array

BOUNDARY = 0
"""The symbol before and after every sentence."""

PROBABILITY_BITS, BACKOFF_BITS = 7, 5
PROBABILITY_STEP, BACKOFF_STEP = 0.14, 0.22
UNSEEN = -(2**PROBABILITY_BITS) * PROBABILITY_STEP


class NgramModel:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.order = int(arrays["order"][0])
        self._filter = Filter(arrays["cells"])

    def score(self, symbols: Array) -> tuple[Array, Array]:
        """For each symbol, its log probability after those before it, and the longest known n-gram ending there."""
        symbols = symbols.astype(np.uint64)
        size = len(symbols)
        probability = np.full(size, UNSEEN, np.float32)
        length = np.zeros(size, np.int8)
        backoff = np.zeros((self.order, size + 1), np.float32)
        hashes = np.zeros(size + 1, np.uint64)
        places = np.arange(size)
        for n in range(1, self.order + 1):
            longer = extend(hashes[places], symbols[places])
            found, record = self._filter.look_up(longer)
            places, record = places[found], record[found]
            hashes[places + 1] = longer[found]
            length[places] = n
            probability[places] = (record >> BACKOFF_BITS) * -PROBABILITY_STEP
            backoff[n - 1, places + 1] = (record & (2**BACKOFF_BITS - 1)) * -BACKOFF_STEP
            # An n-gram is stored only with both of its (n-1)-grams.
            places = places[1:][np.diff(places) == 1]
        for n in range(1, self.order):
            probability += backoff[n - 1, :-1] * (length <= n)
        return probability, length

    def alone(self, symbols: Array) -> Array:
        """The log probability of each symbol, whatever comes before it."""
        found, record = self._filter.look_up(hashed(symbols))
        return np.where(found, (record >> BACKOFF_BITS) * -PROBABILITY_STEP, UNSEEN)

    def knows(self, *columns: Array) -> Array:
        """Which of the n-grams, given as one array of symbols per position, are in the model. The arrays broadcast."""
        return self._filter.look_up(hashed(*columns))[0]
