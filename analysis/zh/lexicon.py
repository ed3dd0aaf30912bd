"""The dictionary: characters and words with their usage, class and pronunciation."""

from functools import cache
from pathlib import Path

import numpy as np

from analysis.models import store
from analysis.models.store import Array
from analysis.models.table import Table
from analysis.zh import files, lattice
from analysis.zh.alphabet import Alphabet, Scripts

USAGE_STEP = -0.1
READING_BITS = 2


class Lexicon:
    def __init__(self, arrays: dict[str, Array]) -> None:
        self.alphabet = Alphabet(arrays)
        self.scripts = Scripts(arrays, Table(store.part("forms", arrays)))
        self.keys = arrays["keys"]
        self.usage = arrays["usage"] * np.float32(USAGE_STEP)
        """Each word's log probability."""
        self.frequency = arrays["frequency"]
        """Each symbol's, in whatever word."""
        self.tags = arrays["tags"]
        self.tag_names = arrays["tag_names"].tobytes().decode().split()
        self.naming = arrays["naming"]
        """For each symbol, how freely it serves as a surname, and in the rest of a name."""
        self.readings = arrays["readings"]
        """The syllables of each symbol, the usual one first."""
        self._choices = arrays["choices"]
        names = arrays["pinyin"].tobytes().decode().split()
        self.pinyin = dict(zip(arrays["syllables"].tolist(), names, strict=True))

    def cut(self, symbols: Array) -> lattice.Cut:
        return lattice.best_path(symbols, self.keys, self.usage)

    def syllable(self, symbols: Array, words: Array, places: Array | int) -> Array:
        """How symbols are read at these places of these words: 行 is hang in 銀行 and xing in 行為."""
        syllables: Array = self.readings[symbols, self._choices[words] >> READING_BITS * places & 2**READING_BITS - 1]
        return syllables

    def pronounce(self, symbols: Array, cut: lattice.Cut) -> Array:
        word = cut.covering()
        return self.syllable(symbols, cut.words[word], np.arange(len(symbols)) - cut.starts[word])


@cache
def lexicon(folder: Path) -> Lexicon:
    return Lexicon(store.load(folder / files.LEXICON))
