"""A back-off n-gram model over any symbols, asked about many positions at once.

Each n-gram is a 24-bit record (check, probability, back-off weight) in a Bloomier filter:
the record is the exclusive or of three cells, so no key is stored and a look-up never probes.
"""

from collections.abc import Mapping

import numpy as np

from analysis.models.store import Array

BOUNDARY = 0
"""The symbol before and after every sentence."""

CHECK_BITS, PROBABILITY_BITS, BACKOFF_BITS = 12, 7, 5
PROBABILITY_STEP, BACKOFF_STEP = 0.14, 0.22
UNSEEN = -(2**PROBABILITY_BITS) * PROBABILITY_STEP

_FACTORS = np.array([0xD6E8FEB86659FD93, 0xA0761D6478BD642F, 0xE7037ED1A0B428DB], np.uint64)


def extend(hashes: Array, symbols: Array) -> Array:
    """The hashes of the n-grams that are one symbol longer. The empty n-gram's is zero."""
    mixed: Array = (hashes + symbols + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    mixed ^= mixed >> np.uint64(29)
    mixed *= np.uint64(0xBF58476D1CE4E5B9)
    mixed ^= mixed >> np.uint64(32)
    return mixed


def cells(hashes: Array, size: int) -> Array:
    """The three cells of each hash, one in each third of the filter, along a new first axis."""
    third, shape = size // 3, (3,) + (1,) * hashes.ndim
    found = hashes * _FACTORS.reshape(shape)
    found >>= np.uint64(32)
    found *= np.uint64(third)
    found >>= np.uint64(32)
    numbers: Array = found.view(np.int64)
    numbers += np.array([0, third, 2 * third]).reshape(shape)
    return numbers


def check(hashes: Array) -> Array:
    return (hashes & np.uint64(2**CHECK_BITS - 1)).astype(np.uint32)


class NgramModel:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.order = int(arrays["order"][0])
        self._size = len(arrays["cells"]) // 3
        # A cell of three bytes is read as two aligned halves, which numpy gathers three times as fast as one unaligned.
        self._halves = np.ndarray((len(arrays["cells"]) // 2,), "<u2", arrays["cells"].data)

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
            found, record = self._records(longer)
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
        found, record = self._records(extend(np.zeros(1, np.uint64), symbols.astype(np.uint64)))
        return np.where(found, (record >> BACKOFF_BITS) * -PROBABILITY_STEP, UNSEEN)

    def knows(self, *columns: Array) -> Array:
        """Which of the n-grams, given as one array of symbols per position, are in the model. The arrays broadcast."""
        hashes = np.zeros(1, np.uint64)
        for column in columns:
            hashes = extend(hashes, column.astype(np.uint64))
        return self._records(hashes)[0]

    def _records(self, hashes: Array) -> tuple[Array, Array]:
        offsets = cells(hashes, self._size)
        offsets *= 3
        halves = offsets >> 1
        each = self._halves[1:].take(halves).astype(np.uint32) << 16
        each |= self._halves.take(halves)
        each >>= (offsets.astype(np.uint8) & 1) << 3
        record = (each[0] ^ each[1] ^ each[2]) & 0xFFFFFF
        value_bits = PROBABILITY_BITS + BACKOFF_BITS
        return record >> value_bits == check(hashes), record & (2**value_bits - 1)
