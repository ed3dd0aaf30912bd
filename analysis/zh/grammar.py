"""Choosing among grammar words of like sound, such as 在 and 再, by more of the clause than an n-gram sees."""

from collections.abc import Mapping

import numpy as np

from analysis.models.bloomier import extend
from analysis.models.store import Array
from analysis.zh import fluency
from analysis.zh.alphabet import FIRST_HAN, SIGN
from analysis.zh.fluency import Fluency
from analysis.zh.lexicon import Lexicon

REACH = 7
WEIGHTS, WEIGHT_STEP = 2**18, 1 / 40
_WORDS = 4


def clues(lexicon: Lexicon, models: Fluency, symbols: Array, at: Array) -> Array:
    """For each place, hashes of what stands around it in its clause. The symbol at the place is not looked at."""
    rows = symbols.take(at[:, None] + np.arange(-REACH, REACH + 2), mode="clip")
    rows[:, REACH], rows[:, -1] = SIGN, 0
    cut = lexicon.cut(rows.ravel())
    gap = np.searchsorted(cut.starts, np.arange(len(at)) * rows.shape[1] + REACH)
    sides = []
    for step in (-1, 1):
        words = cut.words.take(gap[:, None] + step * np.arange(1, _WORDS + 1), mode="clip")
        is_mark = ((words >= SIGN) & (words < FIRST_HAN)) | (words == 0)
        words = (words * (np.cumsum(is_mark, 1) - is_mark == 0)).T
        sides.append((words, fluency.classes(models.rank[words], lexicon.tags[words]), lexicon.tags[words]))
    (left, left_class, left_tag), (right, right_class, right_tag) = sides
    templates = [
        *([], [rows[:, REACH - 1]], [rows[:, REACH + 1]], [left[0]], [right[0]], [left_class[1]], [right_class[1]]),
        *([left_class[0], right_tag[0]], [left_tag[0], right_class[0]], [left_class[1], left_tag[0]]),
        *([right_tag[0], right_class[1]], [left_tag[0], right_tag[0], right_tag[1]], [*right_tag[:3]]),
        [left_tag[1], left_tag[0], right_tag[0]],
    ]
    # Farther words count wherever they stand.
    numbered = [*enumerate(templates), *((100, [word]) for word in left[1:]), *((101, [word]) for word in right[1:])]
    columns = []
    for number, parts in numbered:
        hashes = np.full(len(at), (number + 1) << 32, np.uint64)
        for part in parts:
            hashes = extend(hashes, part.astype(np.uint64))
        columns.append(hashes % np.uint64(WEIGHTS))
    return np.stack(columns, 1).astype(np.int32)


def cells(hashes: Array, symbols: Array) -> Array:
    """Where the weights of these clues for these symbols are."""
    places: Array = (hashes + symbols[..., None] * 40_503) % WEIGHTS
    return places


class Grammar:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._group, self._weights = arrays["group"], arrays["weights"]

    def are_rivals(self, old: Array, new: Array) -> Array:
        rivals: Array = (self._group[new] > 0) & (self._group[new] == self._group[old])
        return rivals

    def preference(self, lexicon: Lexicon, models: Fluency, symbols: Array, at: Array, new: Array) -> Array:
        """The log odds of each new symbol against the one at its place; zero unless they are of one group."""
        odds = np.zeros(len(at), np.float32)
        rivals = np.flatnonzero(self.are_rivals(symbols[at], new))
        if len(rivals):
            hashes = clues(lexicon, models, symbols, at[rivals])
            gain, loss = (self._weights[cells(hashes, one[rivals])].sum(1) for one in (new, symbols[at]))
            odds[rivals] = (gain - loss) * WEIGHT_STEP
        return odds
