"""Words as the network's input: rows of one embedding table."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from analysis.ja.script import is_hiragana, is_kanji, is_katakana
from analysis.ja.statistics.tokens import CLASSES, Token
from analysis.models.store import Array

RIVALS = 6
"""How many of a word's homophones the network weighs it against as it reads."""

_SCRIPTS, _LENGTHS = 4, 6
SHAPES = _SCRIPTS * _LENGTHS * 2
"""The first rows stand for rare words, by script, length and whether the dictionary has them."""


def _lines(array: Array) -> list[str]:
    return bytes(array).decode().split("\n")


class Vocabulary:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.words = [""] * SHAPES + _lines(arrays["words"])
        """The commonest first."""
        self.readings = [""] * SHAPES + _lines(arrays["readings"])
        self.rivals = arrays["rivals"]
        """For each word, the numbers of its commonest homophones, padded with zeros."""
        self.numbers = {word: number for number, word in enumerate(self.words) if word}
        self._characters = {character: number for number, character in enumerate(_lines(arrays["characters"]), 1)}
        self._classes = len(self.words)
        self._firsts = self._classes + CLASSES
        self._lasts = self._firsts + len(self._characters) + 1
        self.size = self._lasts + len(self._characters) + 1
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
        end = (0, self._classes, self._firsts, self._lasts)
        return np.array([end, *map(self.rows, sentence), end], np.int32)


def _shape(word: Token) -> int:
    script = 1 if is_kanji(word.text) else 2 if is_katakana(word.text) else 3 if is_hiragana(word.text) else 0
    return (script * _LENGTHS + min(len(word.text), _LENGTHS) - 1) * 2 + (not word.lemma)
