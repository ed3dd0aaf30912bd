"""The entries of large dictionaries: the compounds, terms and names that the corpus is too small to have."""

from pathlib import Path

import numpy as np

from analysis.models import store
from analysis.models.bloomier import Filter, hashed
from analysis.models.store import Array

FILE = "entries.bin"

LONGEST = 12
COST_STEP, COST_BITS = 100, 7
"""The low bits of an entry's value are its cost for the input method Mozc, which counts web text; 0 if it has none."""
WORD, NAME = 1 << COST_BITS, 2 << COST_BITS
"""Flags: whether a dictionary of words lists it, and whether one of names does."""

_REACH = 5
# A text's hash is a polynomial of its characters, so that of an edited stretch follows from those of its parts.
_BASE = 0x9E3779B97F4A7C15
_POWERS = np.array([pow(_BASE, n, 2**64) for n in range(64)], np.uint64)


def polynomial(codes: Array) -> Array:
    """The hash of each row of code points, which zeros fill up."""
    hashes: Array = (codes[:, : len(_POWERS)] * _POWERS[: codes.shape[1]]).sum(1, dtype=np.uint64)
    return hashes


class Entries:
    def __init__(self, folder: Path) -> None:
        self._filter = Filter(store.load(folder / FILE)["cells"])

    def around(self, codes: Array, breaks: Array, starts: Array, ends: Array, middles: Array) -> Array:
        """For each row of `middles` put in the place of a stretch of the text `codes`: how many more characters the
        longest entry around it has, that entry's value, and the middle's own. `breaks` says where words may part."""
        steps, lengths = np.arange(_REACH + 1), np.count_nonzero(middles, 1)
        opens, closes = breaks[starts[:, None] - steps], breaks[ends[:, None] + steps]
        opens[:, 0] = closes[:, 0] = True
        before, after = np.zeros((2, len(starts), _REACH + 1), np.uint64)
        for n in range(1, _REACH + 1):
            before[:, n] = before[:, n - 1] * _POWERS[1] + codes[starts - n]
            after[:, n] = after[:, n - 1] + codes[ends + n - 1] * _POWERS[n - 1]
            # No entry reaches over the end of a sentence, whose code is zero like the filling.
            opens[codes[starts - n] == 0, n:] = closes[codes[ends + n - 1] == 0, n:] = False
        rows, left, right = np.nonzero(opens[:, :, None] & closes[:, None, :])
        rest = polynomial(middles)[rows] + after[rows, right] * _POWERS[np.minimum(lengths[rows], LONGEST)]
        values = self._filter.values(hashed(before[rows, left] + rest * _POWERS[left])).astype(np.int64)
        best, own = np.zeros((2, len(starts)), np.int64)
        np.maximum.at(best, rows, ((left + right) << 12 | values) * (values > 0))
        own[rows[left + right == 0]] = values[left + right == 0]
        return np.stack([best >> 12, best & 0xFFF, own], 1)
