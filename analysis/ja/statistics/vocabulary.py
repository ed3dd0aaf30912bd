"""Words as the network's input: rows of one embedding table."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import chain, count

import numpy as np

from analysis.ja.statistics.tokens import CLASSES, Token
from analysis.models.store import Array
from analysis.script import is_hiragana, is_kanji, is_katakana

RIVALS = 6
"""How many of a word's homophones the network weighs it against as it reads."""

COMMON = 10_000
"""How many words, from the commonest, the network may think of by itself."""

_SCRIPTS, _LENGTHS = 4, 6
SHAPES = _SCRIPTS * _LENGTHS * 2
"""The first rows stand for rare words, by script, length and whether the dictionary has them."""


def _lines(array: Array, most: int | None = None) -> list[str]:
    return bytes(array).decode().split("\n", most or -1)[:most]


class Vocabulary:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.words = [""] * SHAPES + _lines(arrays["words"])
        """The commonest first."""
        self.readings = [""] * SHAPES + _lines(arrays["readings"], COMMON - SHAPES)
        """Those of the `COMMON` words."""
        self.rivals = arrays["rivals"]
        """For each word, the numbers of its commonest homophones, padded with zeros."""
        self.numbers = {word: number for number, word in enumerate(self.words) if word}
        self._characters = {character: number for number, character in enumerate(_lines(arrays["characters"]), 1)}
        self._classes = len(self.words)
        self._firsts = self._classes + CLASSES
        self._lasts = self._firsts + len(self._characters) + 1
        self.size = self._lasts + len(self._characters) + 1
        self._end = (0, self._classes, self._firsts, self._lasts)
        self.rows = lru_cache(maxsize=8_000)(self._rows)

    def _rows(self, word: Token) -> tuple[int, int, int, int]:
        """The word, its class, its first character and its last."""
        return (
            self.numbers.get(word.text) or _shape(word),
            self._classes + word.connection,
            self._firsts + self._characters.get(word.text[0], 0),
            self._lasts + self._characters.get(word.text[-1], 0),
        )

    def encode(self, sentence: list[Token]) -> Array:
        """The rows of each word, between those of the sentence's two ends."""
        return np.array([self._end, *map(self.rows, sentence), self._end], np.int32)

    def encode_distinct(self, sentences: Sequence[list[Token]]) -> tuple[Array, Array]:
        """The same for many sentences: the rows of each distinct word, and which of them stands in each place."""
        numbers: defaultdict[Token | None, int] = defaultdict(count().__next__)
        each = list(map(numbers.__getitem__, chain.from_iterable((None, *words, None) for words in sentences)))
        return np.array([self.rows(word) if word else self._end for word in numbers], np.intp), np.array(each)


def _shape(word: Token) -> int:
    script = 1 if is_kanji(word.text) else 2 if is_katakana(word.text) else 3 if is_hiragana(word.text) else 0
    return (script * _LENGTHS + min(len(word.text), _LENGTHS) - 1) * 2 + (not word.lemma)
