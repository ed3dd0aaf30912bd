"""What the rest of a document says about an edit: wording that it keeps using is likelier than the corpus thinks."""

from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import pairwise
from math import exp, log1p

from analysis.models.store import Array
from analysis.zh.alphabet import FIRST_HAN
from analysis.zh.batch import Models
from analysis.zh.fluency import COMMON, PAIR_STEP
from analysis.zh.lattice import SYMBOL_BITS

Wording = tuple[tuple[int, float], ...]
"""The pairs of adjacent characters on one side of an edit, each with its share of the corpus."""

MOST_SUPPORT = 3.0
"""The most that a document adds to the log odds of an edit."""

# Any text has its favourite words, so only a count well above the corpus's rate tells anything.
_BURST = 5
_FOR_WRITTEN, _FOR_MENDED = 3.3, 1.2
# Writers repeat their mistakes too, so one repetition counts for little.
_FIRST_REPETITION = 0.7


def pairs(symbols: Array) -> list[int]:
    """What to count of a document."""
    both = (symbols[:-1] >= FIRST_HAN) & (symbols[1:] >= FIRST_HAN)
    keys: list[int] = (symbols[:-1] << SYMBOL_BITS | symbols[1:])[both].tolist()
    return keys


def wording(models: Models, symbols: Sequence[int]) -> Wording:
    frequency, table = models.lexicon.frequency, models.fluency.pairs.after

    def rate(first: int, second: int) -> float:
        affinity = PAIR_STEP * table.item(min(first, COMMON - 1), min(second, COMMON - 1))
        return exp(frequency.item(first) + frequency.item(second) + affinity)

    return tuple((a << SYMBOL_BITS | b, rate(a, b)) for a, b in pairwise(symbols) if min(a, b) >= FIRST_HAN)


def support(written: Wording, mended: Wording, used: Counter[Hashable], listed: Counter[Hashable], size: int) -> float:
    """What a document of `size` characters adds to the log odds of an edit."""

    def surplus(uses: float, rate: float) -> float:
        return max(0, uses) / (1 + _BURST * rate * size)

    against = max((surplus(used[key] - 1 - _FIRST_REPETITION, rate) for key, rate in written), default=0)
    in_favour = min((surplus(used[key] + listed[key], rate) for key, rate in mended), default=0)
    return min(MOST_SUPPORT, _FOR_MENDED * log1p(in_favour)) - _FOR_WRITTEN * log1p(against)
