"""Which content words keep company in the corpus, whatever particles and inflections stand between them."""

from pathlib import Path

import numpy as np

from analysis.ja.statistics.tokens import Token
from analysis.models import store
from analysis.models.bloomier import Filter, hashed
from analysis.models.store import Array
from analysis.script import has_japanese, is_hiragana

FILE = "collocations.bin"

REACH = 3
"""How many content words to each side count as company."""
BITS, STEP = 6, 0.2
"""A value is the log of a pair's count and then its mutual information, each in this many bits and such steps."""

_CONTENT = ("名詞", "動詞", "形容詞", "形状詞", "副詞", "接尾辞")


def is_content(word: Token) -> bool:
    is_light = word.subpos == "非自立可能" or word.pos == "接尾辞" or len(word.base) < 3
    return word.pos in _CONTENT and bool(has_japanese(word.text)) and not (is_light and is_hiragana(word.text))


class Collocations:
    def __init__(self, folder: Path) -> None:
        self._filter = Filter(store.load(folder / FILE)["cells"])

    def of(self, words: Array, company: Array) -> tuple[Array, Array]:
        """The log count and the mutual information of pairs of dictionary forms, by `word_symbol`; or zeros."""
        values = self._filter.values(hashed(words, company)) * (company > 0)
        return (values >> BITS) * np.float32(STEP), (values & 2**BITS - 1) * np.float32(STEP)
