"""The network reads the mended sentence too: a right repair leaves it nothing to doubt, and the rest fits better."""

from collections.abc import Sequence

import numpy as np

from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.edits import Slip
from analysis.ja.statistics.network import Reading
from analysis.ja.statistics.trials import NONE, Trial
from analysis.models.store import Array

# The sieve's log odds from which a trial is worth a second reading.
_WORTH_READING = -1.8


def _sums(reading: Reading, sentences: Array, firsts: Array, lasts: Array, lengths: Array) -> Array:
    """The doubt and the log probability of the changed words, of those and their neighbours, and of the sentence."""
    each = np.stack([-reading.slips[:, Slip.NONE], reading.own], 1)
    total = np.vstack([[0, 0], np.cumsum(each, 0, dtype=np.float64)])
    spans = (firsts, lasts), (firsts - 1, lasts + 1), (np.full_like(lengths, -1), lengths + 1)
    return np.hstack([total[reading.starts[sentences] + b] - total[reading.starts[sentences] + a] for a, b in spans])


def features(batch: Batch, trials: Sequence[Trial], promise: Array) -> Array:
    found = np.full((len(trials), 10), NONE)
    if chosen := [trial for trial, odds in zip(trials, promise, strict=True) if odds > _WORTH_READING]:
        places = [(t.edit.sentence, t.first, t.last, t.first + len(t.new), len(t.words)) for t in chosen]
        sentences, firsts, lasts, new_lasts, lengths = np.array(places).T
        reading = batch.models.network.read([trial.words for trial in chosen])
        old = _sums(batch.reading, sentences, firsts, lasts, lengths + lasts - new_lasts)
        new = _sums(reading, np.arange(len(chosen)), firsts, new_lasts, lengths)
        found[promise > _WORTH_READING] = np.hstack([new[:, :4], new - old])
    return found
