"""Ordering the words that could stand in one place of a sentence."""

from collections.abc import Sequence

import numpy as np

from analysis.ja.statistics import files
from analysis.ja.statistics.batch import REACH, Batch, models
from analysis.ja.statistics.edits import Kind
from analysis.ja.statistics.folding import LONGEST, fold
from analysis.ja.statistics.proposals import listed
from analysis.ja.statistics.tokens import word_symbol
from analysis.models.store import Array

# The network's log probability for a word that it does not know.
_UNKNOWN = -17.0
# By logistic regression on 3,800 held-out compounds, none with a reading of REVISE's experiment. Every model counts
# how common a word is, so some of that is taken back.
_NETWORK, _CHARACTERS, _WORDS, _RESTRICTIONS = 0.33, 0.1, 0.26, 0.38
_COMMONNESS, _COMMONNESS_IN_COMPOUND = -0.2, -0.47


def _by_words(batch: Batch, first: int, last: int, spellings: Sequence[str]) -> Array:
    model, symbols = batch.models.fluency.words, [word.symbol for word in batch.tokens[0]]
    # A word at the start of the text has no known neighbour; it need not be the start of a sentence.
    before, after = [word_symbol(""), *symbols[:first]][1 - model.order :], symbols[last:][: model.order - 1]
    windows = np.array([[*before, word_symbol(spelling), *after] for spelling in spellings])
    total: Array = model.score(windows.ravel())[0].reshape(windows.shape)[:, len(before) :].sum(1)
    return total


def context_fits(before: str, written: str, after: str, spellings: Sequence[str]) -> Array:
    """How well each spelling fits in the place of `written`. The difference between two is their log odds."""
    # Folded around a kana, the two sides keep their spaces and full stops as they do in the whole sentence.
    before, after = fold(before[-LONGEST // 2 :] + "あ")[:-1], fold("あ" + after[: LONGEST // 2])[1:]
    batch = Batch(known := models(files.MODELS), [before + written + after])
    start, end = len(before), len(before) + len(written)
    first = int(np.searchsorted(batch.bounds[0], start, "right")) - 1
    last = int(np.searchsorted(batch.bounds[0], end, "left"))
    blank = known.network.blanks(batch.reading.sides, np.array([first]), np.array([last + 1]))
    numbers = np.array([known.network.vocabulary.numbers.get(spelling, 0) for spelling in spellings])
    fits = np.where(numbers > 0, known.network.fits(blank.repeat(len(numbers), 0), numbers), _UNKNOWN)
    proposals = listed((REACH + start, REACH + end, spelling, Kind.HOMOPHONE, first + 1, 0) for spelling in spellings)
    commonness = np.log1p([known.lexicon.spelled(spelling).frequency for spelling in spellings])
    total: Array = _NETWORK * fits + _CHARACTERS * batch.character_scores(proposals)[:, 0]
    total += _WORDS * _by_words(batch, first, last, spellings)
    odds, neighbours = zip(*(known.compounds.preference(batch.tokens[0], first, s) for s in spellings), strict=True)
    if last - first == 1 and any(neighbours):
        total += _RESTRICTIONS * np.array(odds) + _COMMONNESS_IN_COMPOUND * commonness
    else:
        total += _COMMONNESS * commonness
    return total


def by_context(before: str, written: str, after: str, spellings: Sequence[str]) -> list[str]:
    """The spellings, from the one that fits best."""
    fits = context_fits(before, written, after, spellings) if spellings else np.zeros(0)
    return [spellings[n] for n in np.argsort(-fits, kind="stable")]
