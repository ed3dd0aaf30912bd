"""Counting the company that homophones keep."""

from collections import defaultdict
from functools import cache
from itertools import count
from pathlib import Path

import numpy as np

from analysis.ja.statistics.collocations import BITS, FILE, REACH, STEP, is_content
from analysis.ja.statistics.lexicon import NAME, Lexicon
from analysis.ja.statistics.tokens import Token, word_symbol
from analysis.models import store
from analysis.models.bloomier import hashed
from analysis.models.store import Array
from analysis.script import has_kanji, shares_kanji
from training import bloomier
from training.ja import mixture, tokenized

# At 3.7 bytes each, this is what the limit of 70 MB for all the models leaves.
_PAIRS = 620_000
_LEAST_INFORMATION = 0.8
_ID_BITS = 24


def _pairs(words: Array, is_homophone: Array) -> tuple[Array, Array]:
    """The distinct pairs of a homophone and a word near it, and their counts. Zero ends a sentence."""
    sentence, found = np.cumsum(words == 0, dtype=np.int32), []
    for distance in range(1, REACH + 1):
        a, b = words[:-distance], words[distance:]
        together = (sentence[:-distance] == sentence[distance:]) & (a > 0) & (a != b)
        for one, other in ((a, b), (b, a)):
            chosen = together & is_homophone[one]
            found.append(one[chosen] << _ID_BITS | other[chosen])
    keys, counts = np.unique(np.concatenate(found), return_counts=True)
    return keys, counts


def build(work: Path, lexicon: Lexicon, out: Path) -> None:
    @cache
    def has_homophones(word: Token) -> bool:
        others = (one.spelling for one in lexicon.read_as(word.reading)[:8] if one.pos != NAME and one.frequency)
        return bool(has_kanji(word.text)) and any(has_kanji(one) and not shares_kanji(one, word.text) for one in others)

    numbers: dict[str, int] = defaultdict(count(1).__next__, {"": 0})
    is_homophone, frequency, keys, counts = np.zeros(2**_ID_BITS, bool), np.zeros(2**_ID_BITS), [], []
    for source in tokenized.read(work):
        own = np.array([0, *(numbers[word.base] if is_content(word) else -1 for word in source.types[1:])])
        is_homophone[own[[is_content(word) and has_homophones(word) for word in source.types]]] = True
        words = own[source.words]
        words = words[words >= 0]
        weight = min(1.0, 2 * mixture.weight(source.name))
        frequency += np.bincount(words, minlength=len(frequency)) * weight
        pairs, times = _pairs(words, is_homophone)
        # What one source repeats is a stock phrase, and says less than what several agree on.
        keys.append(pairs)
        counts.append((times**0.8 * weight).astype(np.float32))
    pairs, each = np.unique(np.concatenate(keys), return_inverse=True)
    times, one, other = np.bincount(each, np.concatenate(counts)), pairs >> _ID_BITS, pairs & 2**_ID_BITS - 1
    information = np.log(times * frequency[1:].sum() / (REACH * frequency[one] * frequency[other]))
    worth = np.where((times > 1) & (information > _LEAST_INFORMATION), (times - 0.9) * information, 0)
    kept = np.argsort(-worth, kind="stable")[: min(_PAIRS, np.count_nonzero(worth))]
    symbols = np.array(list(map(word_symbol, numbers)))
    high, low = (np.round(x[kept] / STEP).clip(1, 2**BITS - 1).astype(int) for x in (np.log1p(times), information))
    cells = bloomier.pack(hashed(symbols[one[kept]], symbols[other[kept]]), high << BITS | low)
    store.save(out / FILE, {"cells": cells})
