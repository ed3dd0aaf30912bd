"""Ordering the words that could stand in one place of a sentence."""

from collections.abc import Sequence

import numpy as np

from analysis.ja.statistics import files
from analysis.ja.statistics.batch import REACH, Batch, models
from analysis.ja.statistics.edits import Kind
from analysis.ja.statistics.folding import LONGEST, fold
from analysis.ja.statistics.proposals import listed
from analysis.models.store import Array

# The network's log probability for a word that it does not know.
_UNKNOWN = -17.0


def context_fits(before: str, written: str, after: str, spellings: Sequence[str]) -> Array:
    """How well each spelling fits in the place of `written`, by the network and the character n-grams."""
    # Folded around a kana, the two sides keep their spaces and full stops as they do in the whole sentence.
    before, after = fold(before[-LONGEST // 2 :] + "あ")[:-1], fold("あ" + after[: LONGEST // 2])[1:]
    batch = Batch(models(files.MODELS), [before + written + after])
    start, end = len(before), len(before) + len(written)
    first = int(np.searchsorted(batch.bounds[0], start, "right"))
    last = int(np.searchsorted(batch.bounds[0], end, "left"))
    network = batch.models.network
    blank = network.blanks(batch.reading.sides, np.array([first - 1]), np.array([last + 1]))
    numbers = np.array([network.vocabulary.numbers.get(spelling, 0) for spelling in spellings])
    fits = np.where(numbers > 0, network.fits(blank.repeat(len(numbers), 0), numbers), _UNKNOWN)
    proposals = listed((REACH + start, REACH + end, spelling, Kind.HOMOPHONE, first, 0) for spelling in spellings)
    total: Array = fits + batch.character_scores(proposals)[:, 0]
    return total


def by_context(before: str, written: str, after: str, spellings: Sequence[str]) -> list[str]:
    """The spellings, from the one that fits best."""
    fits = context_fits(before, written, after, spellings) if spellings else np.zeros(0)
    return [spellings[n] for n in np.argsort(-fits, kind="stable")]
