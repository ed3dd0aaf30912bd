"""Word vectors from far more text than the corpus (chiVe), for how near in meaning two words are."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from analysis.models import store
from analysis.models.store import Array

FILE = "vectors.bin"
STEPS = 300
"""A vector of length one is stored as bytes, times this."""


class Vectors:
    def __init__(self, folder: Path) -> None:
        arrays = store.load(folder / FILE)
        self._symbols, self._rows, self._vectors = arrays["symbols"], arrays["rows"], arrays["vectors"]

    def of(self, symbols: Sequence[int] | Array) -> Array:
        """For words by their `word_symbol`. That of an unknown word is zero."""
        wanted = np.asarray(symbols).astype(np.uint32)
        found = np.minimum(np.searchsorted(self._symbols, wanted), len(self._symbols) - 1)
        vectors: Array = self._vectors[self._rows[found]] * np.float32(1 / STEPS)
        vectors[self._symbols[found] != wanted] = 0
        return vectors
