"""Proposing to add, remove, change or swap a kana where the network is suspicious."""

import re
from collections.abc import Iterator
from functools import cache
from math import log
from typing import NamedTuple

import numpy as np

from analysis.ja.keyboard import closeness
from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.edits import KANA, KANA_NUMBER, OTHER, Kind, Slip
from analysis.ja.statistics.fluency import code_points
from analysis.ja.statistics.proposals import Proposal, Proposals, listed
from analysis.ja.statistics.vocabulary import SHAPES
from analysis.models.store import Array
from analysis.script import JAPANESE, KANJI, has_japanese, is_hiragana, is_kana, is_katakana

# Log probabilities of a kana. At each step down, the n-grams must know one more of the three 3-grams that it makes.
_LIKELY, _PLAUSIBLE, _UNLIKELY, _HOPELESS = -4.0, -5.0, -6.5, -15.0
_DOUBTFUL = log(0.6)
_REPEAT = re.compile(rf"([{JAPANESE}]{{2,8}})\1|([{KANJI}])\2")
_CODES = code_points(KANA)
_EASE = np.array([-1.5, -0.5, 0.5, 1.0, 2.0, 2.0], np.float32)


@cache
def _ease(typed: str) -> Array:
    """How much likelier each kana is to have been meant, for how it is typed; for nothing typed, zero."""
    if not typed:
        return np.zeros(len(KANA), np.float32)
    return np.where(ord(typed) == _CODES, -99, _EASE[[closeness(typed, meant) for meant in KANA]])


class _Suspect(NamedTuple):
    """A word, with offsets in the padded text."""

    row: int
    start: int
    end: int
    reach: range
    """The characters that may be wrong."""
    is_open: bool
    """Whether everything is tried, and not only what the network expects."""


def _suspects(batch: Batch, rows: Array) -> Iterator[_Suspect]:
    for row, sentence, n in batch.places(rows):
        origin, bounds = batch.origins[sentence], batch.bounds[sentence]
        start, end = origin + bounds[n], origin + bounds[min(n + 1, len(bounds) - 1)]
        # The network is better at sensing a slip than at saying which it is, or in which of two words. So at a
        # doubtful word, and at a rare loanword, everything is tried; at the former a character to each side too.
        doubtful = bool(batch.reading.slips[row, Slip.NONE] < _DOUBTFUL)
        loanword = end - start > 1 and bool(is_katakana(batch.padded[start:end]))
        reach = range(max(origin, start - doubtful), min(origin + bounds[-1], end + doubtful))
        yield _Suspect(row, start, end, reach, doubtful or (loanword and batch.reading.words[row] < SHAPES))


def _removals(text: str, word: _Suspect, odds: Array) -> Iterator[Proposal]:
    for at in word.reach:
        if has_japanese(text[at]) and text[at] != text[at + 1]:
            yield at, at + 1, "", Kind.DELETE, word.row, odds[Slip.EXTRA, KANA_NUMBER.get(text[at], OTHER)]
        if is_kana(two := text[at : at + 2]) and two[0] != two[1]:
            yield at, at + 2, two[::-1], Kind.SWAP, word.row, odds[Slip.SWAPPED, OTHER]
        for end in range(at + 2, min(at + 3, word.reach.stop) + 1):
            if is_hiragana(text[at:end]):
                yield at, end, "", Kind.DELETE, word.row, odds[Slip.EXTRA, OTHER]


def repeats(batch: Batch) -> Iterator[Proposal]:
    """Removing the second of two identical stretches, which is cheap enough to propose everywhere."""
    for match in _REPEAT.finditer(batch.padded):
        row = batch.row_at(middle := (match.start() + match.end()) // 2)
        yield middle, match.end(), "", Kind.REPEAT, row, batch.reading.slips[row, Slip.EXTRA]


def _new_kana(batch: Batch, words: list[_Suspect], odds: Array) -> Proposals:
    """Adding a kana, and putting one in the place of another."""
    text = batch.padded
    sites = [
        (n, word.row, word.is_open, slip, at, at + width)
        for n, word in enumerate(words)
        for slip, width, offsets in (
            (Slip.MISSING_BEFORE, 0, [word.start]),
            (Slip.MISSING_INSIDE, 0, range(word.start + 1, word.end + word.is_open)),
            (Slip.WRONG, 1, [at for at in word.reach if text[at] in KANA_NUMBER]),
        )
        for at in offsets
    ]
    numbers, rows, is_open, slips, starts, ends = np.array(sites).T
    prior, ease = odds[numbers, slips, :OTHER], np.array([_ease(text[site[-2] : site[-1]]) for site in sites])
    site, kana = np.nonzero(prior + ease > np.where(is_open, _HOPELESS, _UNLIKELY)[:, None])
    starts, ends, prior, ease = starts[site], ends[site], prior[site, kana], ease[site, kana]
    needed = np.digitize(-(prior + ease), [-_LIKELY, -_PLAUSIBLE, -_UNLIKELY]) - (ease >= _EASE[-1])
    kinds = np.where(starts < ends, Kind.REPLACE, Kind.INSERT)
    every = Proposals(starts, ends, _CODES[kana].view("<U1"), kinds, rows[site], prior)
    return every.chosen(batch.makes_trigrams(starts, ends, _CODES[kana], needed))


def kana_edits(batch: Batch, rows: Array) -> Iterator[Proposals]:
    if words := list(_suspects(batch, rows)):
        odds = batch.models.network.kana(batch.reading.hidden[rows]) + batch.reading.slips[rows][:, :, None]
        yield listed(
            proposal
            for word, own in zip(words, odds, strict=True)
            for proposal in _removals(batch.padded, word, own)
            if word.is_open or proposal[-1] > _UNLIKELY
        )
        yield _new_kana(batch, words, odds)
