"""A Bloomier filter: twelve bits for each of millions of keys, asked about many at once.

A key's 24-bit record (check, value) is the exclusive or of three cells, so no key is stored and a look-up never probes.
One absent key in 4,096 passes for present.
"""

import numpy as np

from analysis.models.store import Array

CHECK_BITS = VALUE_BITS = 12

_FACTORS = np.array([0xD6E8FEB86659FD93, 0xA0761D6478BD642F, 0xE7037ED1A0B428DB], np.uint64)


def extend(hashes: Array, symbols: Array) -> Array:
    """The hashes of the sequences that are one symbol longer. The empty sequence's is zero."""
    mixed: Array = (hashes + symbols + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    mixed ^= mixed >> np.uint64(29)
    mixed *= np.uint64(0xBF58476D1CE4E5B9)
    mixed ^= mixed >> np.uint64(32)
    return mixed


def hashed(*columns: Array) -> Array:
    """The hashes of sequences, given as one array of symbols for each position. The arrays broadcast."""
    hashes = np.zeros(1, np.uint64)
    for column in columns:
        hashes = extend(hashes, column.astype(np.uint64))
    return hashes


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


class Filter:
    def __init__(self, packed: Array) -> None:
        self._size = len(packed) // 3
        # A cell of three bytes is read as two aligned halves, which numpy gathers three times as fast as one unaligned.
        self._halves = np.ndarray((len(packed) // 2,), "<u2", packed.data)

    def look_up(self, hashes: Array) -> tuple[Array, Array]:
        """Which keys are present, and their values."""
        offsets = cells(hashes, self._size)
        offsets *= 3
        halves = offsets >> 1
        each = self._halves[1:].take(halves).astype(np.uint32) << 16
        each |= self._halves.take(halves)
        each >>= (offsets.astype(np.uint8) & 1) << 3
        record = (each[0] ^ each[1] ^ each[2]) & 0xFFFFFF
        return record >> VALUE_BITS == check(hashes), record & (2**VALUE_BITS - 1)

    def values(self, hashes: Array) -> Array:
        """Zero for a key that is absent."""
        found, values = self.look_up(hashes)
        return np.where(found, values, 0)
