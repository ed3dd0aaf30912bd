"""Proposing to add, remove, change or swap a kana where the network is suspicious."""

import re
from collections.abc import Iterator
from functools import cache

import numpy as np

from analysis.ja.keyboard import closeness
from analysis.ja.script import JAPANESE, has_japanese, is_hiragana, is_kana, is_katakana
from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.edits import KANA, KANA_NUMBER, OTHER, Edit, Kind, Slip
from analysis.ja.statistics.fluency import code_points
from analysis.ja.statistics.vocabulary import SHAPES
from analysis.models.store import Array

# Log probabilities. Below the first an edit is not tried; above the second it is, even if the n-grams never saw it.
_UNLIKELY, _LIKELY = -7.0, -4.0
_DOUBTFUL = -0.3
_REPEAT = re.compile(rf"([{JAPANESE}]{{2,8}})\1")
_CODES = code_points(KANA)
_KATAKANA = np.array([bool(is_katakana(kana)) for kana in KANA])
_EASE = np.array([-1.5, -0.5, 0.5, 1.0, 2.0, 2.0], np.float32)


@cache
def _ease(typed: str) -> Array:
    """How much likelier each kana is to have been meant, for how it is typed; for nothing typed, zero."""
    if not typed:
        return np.zeros(len(KANA), np.float32)
    return np.where(ord(typed) == _CODES, -99, _EASE[[closeness(typed, meant) for meant in KANA]])


def _removals(batch: Batch, place: tuple[int, int, int], odds: Array) -> Iterator[Edit]:
    row, sentence, n = place
    text, (start, end) = batch.texts[sentence], batch.bounds[sentence][n : n + 2]
    for at in range(start, end):
        if has_japanese(text[at]) and text[at] != text[at + 1 : at + 2]:
            yield Edit(sentence, at, at + 1, "", Kind.DELETE, row, odds[Slip.EXTRA, KANA_NUMBER.get(text[at], OTHER)])
        if len(two := text[at : at + 2]) == 2 and is_kana(two) and two[0] != two[1]:
            yield Edit(sentence, at, at + 2, two[::-1], Kind.SWAP, row, odds[Slip.SWAPPED, OTHER])
    for stop in {end, start + 2} - {start + 1}:
        if stop <= len(text) and stop - start <= 3 and is_hiragana(text[start:stop]):
            yield Edit(sentence, start, stop, "", Kind.DELETE, row, odds[Slip.EXTRA, OTHER])


def repeats(batch: Batch) -> Iterator[Edit]:
    """Removing the second of two identical stretches, which is cheap enough to propose everywhere."""
    for sentence, text in enumerate(batch.texts):
        for match in _REPEAT.finditer(text):
            row = batch.first_rows[sentence] + sum(bound <= match.end(1) for bound in batch.bounds[sentence]) - 1
            yield Edit(sentence, match.end(1), match.end(), "", Kind.REPEAT, row, batch.reading.slips[row, Slip.EXTRA])


def kana_edits(batch: Batch, rows: Array) -> Iterator[Edit]:
    all_odds = batch.models.network.kana(batch.reading.hidden[rows]) + batch.reading.slips[rows][:, :, None]
    sites: list[tuple[int, int, int, int]] = []
    priors, eases, open_sites = [], [], []
    for place, odds in zip(batch.places(rows), all_odds, strict=True):
        row, sentence, n = place
        text, bounds = batch.texts[sentence], batch.bounds[sentence]
        start, end = bounds[n], bounds[min(n + 1, len(bounds) - 1)]
        # The network knows too few loanwords to say which kana one lacks, so the n-grams are asked about all.
        loanword = end - start > 1 and bool(is_katakana(text[start:end]))
        loanword &= batch.reading.words[row] < SHAPES or batch.reading.slips[row, Slip.NONE] < _DOUBTFUL
        if end > start:
            yield from (edit for edit in _removals(batch, place, odds) if loanword or edit.prior > _UNLIKELY)
        for slip, width, offsets in (
            (Slip.MISSING_BEFORE, 0, [start]),
            (Slip.MISSING_INSIDE, 0, range(start + 1, end + loanword)),
            (Slip.WRONG, 1, [at for at in range(start, end) if text[at] in KANA_NUMBER]),
        ):
            for at in offsets:
                sites.append((row, sentence, at, width))
                priors.append(odds[slip, :OTHER])
                eases.append(_ease(text[at : at + width]))
                open_sites.append(loanword)
    if not sites:
        return
    prior, ease = np.array(priors), np.array(eases)
    site, kana = np.nonzero((prior + ease > _UNLIKELY) | (np.outer(open_sites, _KATAKANA) & (ease > -9)))
    _, sentences, offsets, widths = np.array(sites)[site].T
    left = np.array(batch.origins)[sentences] + offsets
    right, codes, knows = left + widths, batch.codes, batch.models.fluency.characters.knows
    new = _CODES[kana]
    seen = knows(codes[left - 1], new, codes[right])
    site, kana, left, right, new, seen = (
        a[seen | (prior[site, kana] > _LIKELY)] for a in (site, kana, left, right, new, seen)
    )
    seen &= knows(codes[left - 2], codes[left - 1], new, codes[right]) | knows(
        codes[left - 1], new, codes[right], codes[right + 1]
    )
    wanted = np.flatnonzero(seen | (prior[site, kana] > _LIKELY))
    for s, k, value in zip(
        site[wanted].tolist(), kana[wanted].tolist(), prior[site, kana][wanted].tolist(), strict=True
    ):
        row, sentence, at, width = sites[s]
        yield Edit(sentence, at, at + width, KANA[k], Kind.REPLACE if width else Kind.INSERT, row, value)
