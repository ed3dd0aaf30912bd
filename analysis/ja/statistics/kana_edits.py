"""Proposing to add, remove, change or swap a kana where the network is suspicious."""

import re
from collections.abc import Iterator
from functools import cache
from math import log

import numpy as np

from analysis.ja.keyboard import closeness
from analysis.ja.script import JAPANESE, KANJI, has_japanese, is_hiragana, is_kana, is_katakana
from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.edits import KANA, KANA_NUMBER, OTHER, Edit, Kind, Slip
from analysis.ja.statistics.fluency import code_points
from analysis.ja.statistics.vocabulary import SHAPES
from analysis.models.store import Array

# Log probabilities of a kana. At each step down, the n-grams must know one more of the three 3-grams that it makes.
_LIKELY, _PLAUSIBLE, _UNLIKELY = -4.0, -5.0, -6.5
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


def _removals(text: str, sentence: int, row: int, reach: range, odds: Array) -> Iterator[Edit]:
    for at in reach:
        if has_japanese(text[at]) and text[at] != text[at + 1 : at + 2]:
            yield Edit(sentence, at, at + 1, "", Kind.DELETE, row, odds[Slip.EXTRA, KANA_NUMBER.get(text[at], OTHER)])
        if len(two := text[at : at + 2]) == 2 and is_kana(two) and two[0] != two[1]:
            yield Edit(sentence, at, at + 2, two[::-1], Kind.SWAP, row, odds[Slip.SWAPPED, OTHER])
        for end in range(at + 2, min(at + 3, reach.stop) + 1):
            if is_hiragana(text[at:end]):
                yield Edit(sentence, at, end, "", Kind.DELETE, row, odds[Slip.EXTRA, OTHER])


def repeats(batch: Batch) -> Iterator[Edit]:
    """Removing the second of two identical stretches, which is cheap enough to propose everywhere."""
    for match in _REPEAT.finditer(batch.padded):
        sentence, start, row = batch.locate((match.start() + match.end()) // 2)
        yield Edit(
            sentence, start, start + len(match[0]) // 2, "", Kind.REPEAT, row, batch.reading.slips[row, Slip.EXTRA]
        )


def kana_edits(batch: Batch, rows: Array) -> Iterator[Edit]:
    all_odds = batch.models.network.kana(batch.reading.hidden[rows]) + batch.reading.slips[rows][:, :, None]
    sites: list[tuple[int, int, int, int]] = []
    priors, eases, open_sites = [], [], []
    for place, odds in zip(batch.places(rows), all_odds, strict=True):
        row, sentence, n = place
        text, bounds = batch.texts[sentence], batch.bounds[sentence]
        start, end = bounds[n], bounds[min(n + 1, len(bounds) - 1)]
        # The network is better at sensing a slip than at saying which it is, or in which of two words. So at a
        # doubtful word, and at a rare loanword, everything is tried; at the former a character to each side too.
        doubtful = bool(batch.reading.slips[row, Slip.NONE] < _DOUBTFUL)
        loanword = end - start > 1 and bool(is_katakana(text[start:end]))
        is_open = doubtful or (loanword and batch.reading.words[row] < SHAPES)
        reach = range(max(0, start - doubtful), min(len(text), end + doubtful))
        yield from (edit for edit in _removals(text, sentence, row, reach, odds) if is_open or edit.prior > _UNLIKELY)
        for slip, width, offsets in (
            (Slip.MISSING_BEFORE, 0, [start]),
            (Slip.MISSING_INSIDE, 0, range(start + 1, end + is_open)),
            (Slip.WRONG, 1, [at for at in reach if text[at] in KANA_NUMBER]),
        ):
            for at in offsets:
                sites.append((row, sentence, at, width))
                priors.append(odds[slip, :OTHER])
                eases.append(_ease(text[at : at + width]))
                open_sites.append(is_open)
    if not sites:
        return
    prior, ease = np.array(priors), np.array(eases)
    site, kana = np.nonzero((prior + ease > _UNLIKELY) | (np.array(open_sites)[:, None] & (ease > -9)))
    _, sentences, offsets, widths = np.array(sites)[site].T
    left = np.array(batch.origins)[sentences] + offsets
    prior, ease = prior[site, kana], ease[site, kana]
    needed = np.digitize(-(prior + ease), [-_LIKELY, -_PLAUSIBLE, -_UNLIKELY]) - (ease >= _EASE[-1])
    wanted = batch.makes_trigrams(left, left + widths, _CODES[kana], needed)
    for s, k, value in zip(site[wanted].tolist(), kana[wanted].tolist(), prior[wanted].tolist(), strict=True):
        row, sentence, at, width = sites[s]
        yield Edit(sentence, at, at + width, KANA[k], Kind.REPLACE if width else Kind.INSERT, row, value)
