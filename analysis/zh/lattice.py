"""The lattice of dictionary words over a text, and the likeliest path through it."""

from typing import NamedTuple

import numpy as np

from analysis.models.store import Array
from analysis.zh.alphabet import FIRST_HAN

LONGEST_WORD = 4
SYMBOL_BITS = 16


class Cut(NamedTuple):
    """A text as words. A word of one symbol has that symbol's number; the dictionary's are numbered after those."""

    words: Array
    starts: Array
    lengths: Array

    def covering(self) -> Array:
        """For each symbol, the place of its word."""
        return np.repeat(np.arange(len(self.words)), self.lengths)


def spellings(keys: Array) -> Array:
    """The symbols of each key, with zeros after the last."""
    symbols: Array = keys[:, None] >> SYMBOL_BITS * np.arange(LONGEST_WORD)[::-1] & 2**SYMBOL_BITS - 1
    return symbols


def _arcs(symbols: Array, keys: Array, first_word: int) -> Array:
    """The word of each length that ends at each symbol, or -1."""
    arcs = np.full((LONGEST_WORD, len(symbols)), -1, np.int32)
    arcs[0] = symbols
    padded = np.append(symbols, 0).astype(np.int64)
    ends = np.flatnonzero(symbols >= FIRST_HAN)
    key = padded[ends] << SYMBOL_BITS * (LONGEST_WORD - 1)
    for n in range(1, LONGEST_WORD):
        goes_on = padded[ends + 1] >= FIRST_HAN
        ends, shift = ends[goes_on] + 1, SYMBOL_BITS * (LONGEST_WORD - 1 - n)
        key = key[goes_on] | padded[ends] << shift
        place = np.minimum(np.searchsorted(keys, key), len(keys) - 1)
        nearest = keys[place]
        arcs[n, ends] = np.where(nearest == key, place + first_word, -1)
        is_prefix = nearest >> shift == key >> shift
        ends, key = ends[is_prefix], key[is_prefix]
    return arcs


def best_path(symbols: Array, keys: Array, usage: Array) -> Cut:
    """Dynamic programming over log probabilities, in step for all the stretches that no word reaches out of."""
    arcs = _arcs(symbols, keys, len(usage) - len(keys))
    joined = np.zeros(len(symbols) + 1, bool)
    for n in range(1, LONGEST_WORD):
        ends = np.flatnonzero(arcs[n] >= 0)
        for back in range(n):
            joined[ends - back] = True
    score, choice = np.zeros(len(symbols), np.float32), np.zeros(len(symbols), np.int8)
    at = np.flatnonzero(~joined[:-1] & joined[1:])
    done = 0
    while len(at):
        best = np.full(len(at), -np.inf, np.float32)
        for n in range(min(done + 1, LONGEST_WORD)):
            word = arcs[n, at]
            total = np.where(word >= 0, usage[word] + (score[at - n - 1] if n < done else 0), -np.inf)
            choice[at[total > best]] = n
            best = np.maximum(best, total)
        score[at] = best
        at, done = at[joined[at + 1]] + 1, done + 1
    is_end = ~joined[1:]
    at = np.flatnonzero(is_end & joined[:-1])
    while len(at):
        start = at - choice[at]
        at = start[joined[start]] - 1
        is_end[at] = True
    ends = np.flatnonzero(is_end)
    extra = choice[ends].astype(np.intp)
    return Cut(arcs[extra, ends], ends - extra, extra + 1)
