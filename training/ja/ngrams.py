"""The three n-gram models: of characters, of words, and of word classes."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import count
from pathlib import Path

import numpy as np

from analysis.ja.statistics.fluency import FILE
from analysis.ja.statistics.tokens import Token
from analysis.models import store
from analysis.models.ngram import BOUNDARY
from analysis.models.store import Array
from training import ngram
from training.ja import mixture, tokenized

# Order and number of n-grams. An n-gram takes 3.7 bytes, and the three get 33 of the 60 MB.
_MODELS: dict[str, tuple[Callable[[Token], Iterable[int]], int, int]] = {
    "characters": (lambda word: map(ord, word.text), 6, 4_900_000),
    "words": (lambda word: [word.symbol], 3, 3_000_000),
    "classes": (lambda word: [word.connection], 5, 1_000_000),
}


def _text(work: Path, symbols_of: Callable[[Token], Iterable[int]], seed: int) -> tuple[Array, Array, Array]:
    rng = np.random.default_rng(seed)
    numbers: dict[int, int] = defaultdict(count(1).__next__, {BOUNDARY: 0})
    texts, weights = [], []
    for source in tokenized.read(work):
        weight = mixture.weight(source.name)
        sentence = np.cumsum(source.words == 0) - (source.words == 0)
        words = source.words[(rng.random(len(source.words)) < 1.7 * weight)[sentence]]
        spelled = [[0], *([numbers[symbol] for symbol in symbols_of(word)] for word in source.types[1:])]
        lengths = np.array([len(symbols) for symbols in spelled])
        flat = np.array([symbol for symbols in spelled for symbol in symbols], np.int32)
        # Each word's run of `flat`, one after another.
        shift = np.cumsum(lengths)[words] - np.cumsum(lengths[words])
        texts.append(flat[np.repeat(shift, lengths[words]) + np.arange(lengths[words].sum())])
        weights.append(np.full(len(texts[-1]), max(weight, 0.5), np.float32))
    return np.concatenate(texts), np.array(list(numbers)), np.concatenate(weights)


def build(work: Path, out: Path, seed: int) -> None:
    arrays: dict[str, Array] = {}
    for name, (symbols_of, order, size) in _MODELS.items():
        arrays |= store.nest(name, ngram.estimate(*_text(work, symbols_of, seed), order, size))
    store.save(out / FILE, arrays)
