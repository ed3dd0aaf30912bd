"""The closest look, for the few edits that survive: the network reads the mended sentence too."""

from collections.abc import Sequence

import numpy as np

from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.edits import Edit, Slip
from analysis.ja.statistics.network import Reading
from analysis.ja.statistics.trials import Trial
from analysis.models.store import Array

_NEAR = 2


def same_place(a: Edit, b: Edit) -> bool:
    """Whether two edits would mend the same error."""
    return a.sentence == b.sentence and a.start <= b.end + 1 and b.start <= a.end + 1


def rivalry(edits: Sequence[Edit], log_odds: Array) -> Array:
    """For each edit: its log odds, its lead over the best other edit of the place, and their summed probability."""
    of_sentence: dict[int, list[int]] = {}
    for n, edit in enumerate(edits):
        of_sentence.setdefault(edit.sentence, []).append(n)
    odds, chances = log_odds.tolist(), (1 / (1 + np.exp(-log_odds))).tolist()
    rows = []
    for n, edit in enumerate(edits):
        others = [m for m in of_sentence[edit.sentence] if m != n and same_place(edit, edits[m])]
        rows.append((odds[n], odds[n] - max((odds[m] for m in others), default=-12), sum(chances[m] for m in others)))
    return np.array(rows, np.float32).reshape(-1, 3)


def _sums(reading: Reading, starts: Array, lengths: Array, firsts: Array, lasts: Array) -> Array:
    """Doubt and fit: over the changed words, over those and their neighbours, and over the sentence."""
    total = np.cumsum(np.stack([-reading.slips[:, Slip.NONE], reading.own], 1), 0, dtype=np.float64)
    reaches = ((firsts, lasts), (np.maximum(firsts - _NEAR, 0), np.minimum(lasts + _NEAR, lengths)), (0, lengths))
    return np.hstack([total[starts + end - 1] - total[starts + start - 1] for start, end in reaches])


def features(batch: Batch, trials: Sequence[Trial]) -> Array:
    """A row for each trial."""
    mended = batch.models.network.read([trial.words for trial in trials])
    sentences, firsts, lasts, added, lengths = np.array(
        [(t.edit.sentence, t.first, t.last, len(t.new) - len(t.old), len(t.words)) for t in trials]
    ).T
    before = _sums(batch.reading, batch.reading.starts[sentences], lengths - added, firsts, lasts)
    after = _sums(mended, mended.starts, lengths, firsts, lasts + added)
    # A word more costs probability whether it belongs there or not.
    per_word = after[:, 5] / lengths - before[:, 5] / (lengths - added)
    ratio = np.log((after[:, 2] + 1e-3) / (before[:, 2] + 1e-3))
    return np.column_stack([after[:, :4], after - before, per_word * lengths, ratio]).astype(np.float32)
