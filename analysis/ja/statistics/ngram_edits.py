"""Proposing edits where the character n-grams have a hole that one small change would close.

This finds what the network is too small to know: the spelling of each particular word and set phrase.
"""

from collections.abc import Iterator

import numpy as np

from analysis.ja.script import has_japanese, has_kanji
from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.edits import KANA, Edit, Kind, Slip
from analysis.ja.statistics.fluency import code_points
from analysis.models.store import Array

_KANA = code_points(KANA)
# The surprisal over two characters from which a place is a hole.
_HOLE = 12.0
_LONGEST_STRAY = 3
# The network is asked only which slip a word has. That it concerns this very character is less likely by this much.
_SOME_KANA = 3.0


def _fillings(batch: Batch, places: Array, width: int) -> Iterator[tuple[int, int, str]]:
    codes, knows = batch.codes, batch.models.fluency.characters.knows
    which, kana = np.nonzero(knows(codes[places - 1, None], _KANA[None, :], codes[places + width, None]))
    at = places[which]
    closes = batch.makes_trigrams(at, at + width, _KANA[kana], 3)
    return ((place, width, KANA[n]) for place, n in zip(at[closes].tolist(), kana[closes].tolist(), strict=True))


def _changes(batch: Batch) -> Iterator[tuple[int, int, str]]:
    """A place in the padded text, how many characters go, and what comes instead."""
    codes, matched, knows = batch.codes, batch.matched, batch.models.fluency.characters.knows
    at = np.flatnonzero(codes)
    # The text is familiar up to the hole, and no known 3-gram lies across it.
    at = at[(batch.surprisal[at] + batch.surprisal[at + 1] > _HOLE) & (matched[at + 1] < 3) & (matched[at - 1] >= 2)]
    for width in range(1, _LONGEST_STRAY + 1):
        before, after = (codes[at - 2], codes[at - 1]), (codes[at + width], codes[at + width + 1])
        closes = knows(*before, after[0]) & knows(before[1], *after) if width == 1 else knows(*before, *after)
        yield from ((place, width, "") for place in at[closes].tolist())
    swapped = codes[at + 1], codes[at]
    closes = knows(codes[at - 1], *swapped) & knows(*swapped, codes[at + 2])
    yield from ((place, 2, batch.padded[place : place + 2][::-1]) for place in at[closes].tolist())
    for width in (0, 1):
        yield from _fillings(batch, at[matched[at + width + 1] >= 2], width)


def ngram_edits(batch: Batch) -> Iterator[Edit]:
    slips = batch.reading.slips
    for place, width, new in _changes(batch):
        typed = batch.padded[place : place + width]
        if typed == new or not all(map(has_japanese, typed)) or (new and has_kanji(typed)):
            continue
        sentence, start, row = batch.locate(place)
        if not new:
            kind, prior = Kind.DELETE, slips[row, Slip.EXTRA]
        elif width == 2:
            kind, prior = Kind.SWAP, slips[row, Slip.SWAPPED]
        elif typed:
            kind, prior = Kind.REPLACE, slips[row, Slip.WRONG]
        else:
            kind, prior = Kind.INSERT, max(slips[row, Slip.MISSING_INSIDE], slips[row, Slip.MISSING_BEFORE])
        yield Edit(sentence, start, start + width, new, kind, row, prior - _SOME_KANA)
