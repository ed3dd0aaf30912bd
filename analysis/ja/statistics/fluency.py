"""How likely a stretch of text is, by n-grams of characters, of words and of word classes."""

from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

import numpy as np

from analysis.models import store
from analysis.models.ngram import NgramModel
from analysis.models.store import Array

FILE = "ngrams.bin"

EDGE = "\0"
"""The character of the n-gram models' sentence boundary."""


def code_points(text: str) -> Array:
    return np.frombuffer(text.encode("utf-32-le", "replace"), "<u4")


def starts_of(parts: Sequence[Sequence[object]]) -> Array:
    """Where each part starts when they are joined."""
    lengths = np.fromiter(map(len, parts), np.int64, len(parts))
    starts: Array = np.cumsum(lengths) - lengths
    return starts


class Fluency:
    def __init__(self, folder: Path) -> None:
        arrays = store.load(folder / FILE)
        self.characters = NgramModel(store.part("characters", arrays))
        self.words = NgramModel(store.part("words", arrays))
        self.classes = NgramModel(store.part("classes", arrays))
        self.share = lru_cache(maxsize=2_000)(self._share)

    def _share(self, character: str) -> float:
        """Of all the characters in the corpus."""
        return float(np.exp(self.characters.alone(code_points(character))[0]))


@cache
def fluency(folder: Path) -> Fluency:
    return Fluency(folder)
