"""REVISE's semantic restrictions: which classes of word stand beside each noun in compounds.

The classes are induced from the network's word vectors, so a compound is judged even if the corpus lacks it.
"""

from collections.abc import Iterator, Sequence
from math import log
from pathlib import Path

import numpy as np

from analysis.ja.statistics.tokens import Token
from analysis.ja.statistics.vocabulary import Vocabulary
from analysis.models import store
from analysis.script import has_japanese

FILE = "compounds.bin"
CATEGORIES = 256
BEFORE, AFTER = 0, 1
COUNT_STEP = 1.05
"""A stored count is an exponent of this."""

# A word is taken to have met this many more neighbours than it did, spread over the classes as all words' are.
_UNSEEN_SHARE, _UNSEEN_COUNT = 0.15, 0.5


def joins_compounds(word: Token) -> bool:
    return word.pos in ("名詞", "接尾辞", "接頭辞", "形状詞") and not word.form and bool(has_japanese(word.text))


def neighbours(words: Sequence[Token], start: int, end: int) -> Iterator[tuple[int, Token]]:
    """The words that make a compound with `words[start:end]`, each with its side."""
    if start and joins_compounds(words[start - 1]):
        yield BEFORE, words[start - 1]
    if end < len(words) and joins_compounds(words[end]):
        yield AFTER, words[end]


class Compounds:
    def __init__(self, folder: Path, vocabulary: Vocabulary) -> None:
        arrays = store.load(folder / FILE)
        self._numbers = vocabulary.numbers
        self._category, self._share = arrays["category"], arrays["share"]
        self._offsets, self._admitted, self._counts = arrays["offsets"], arrays["admitted"], arrays["counts"]

    def support(self, word: str, side: int, neighbour: str) -> float:
        """The log of how often `word` is expected with a word of the neighbour's class on that side."""
        # An unknown neighbour is classed by its nearest character: 辞典 for 大辞典 would be 典.
        nearest = neighbour[-1] if side == BEFORE else neighbour[0]
        category = self._category[self._numbers.get(neighbour) or self._numbers.get(nearest, 0)]
        key = 2 * self._numbers.get(word, 0) + side
        start, end = self._offsets[key : key + 2]
        counts = np.power(COUNT_STEP, self._counts[start:end])
        seen = counts[self._admitted[start:end] == category].sum()
        return log(seen + (_UNSEEN_SHARE * counts.sum() + _UNSEEN_COUNT) * self._share[side, category])

    def preference(self, words: Sequence[Token], n: int, homophone: str) -> tuple[float, str]:
        """The log odds of the homophone against `words[n]` by its neighbours, and the one that favours it most."""
        odds = [
            (self.support(homophone, side, other.text) - self.support(words[n].text, side, other.text), other.text)
            for side, other in (neighbours(words, n, n + 1) if joins_compounds(words[n]) else ())
        ]
        return (sum(value for value, _ in odds) / len(odds), max(odds)[1]) if odds else (0.0, "")
