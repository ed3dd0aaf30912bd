"""Which pairs and triples of characters written text has used at all. The n-gram models forget what they saw once."""

from collections.abc import Mapping

from analysis.models import bloomier
from analysis.models.store import Array

LENGTHS = (2, 3)


def hashes(symbols: Array, length: int) -> Array:
    """Of the runs of `length` symbols along the last axis."""
    count = symbols.shape[-1] - length + 1
    return bloomier.hashed(*(symbols[..., n : n + count] for n in range(length)))


class Attested:
    """A Bloom filter."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._bits = arrays["bits"]

    def has(self, symbols: Array, length: int) -> Array:
        cells = bloomier.cells(hashes(symbols, length), 8 * len(self._bits))
        found: Array = (self._bits[cells >> 3] >> (cells & 7) & 1).all(0)
        return found
