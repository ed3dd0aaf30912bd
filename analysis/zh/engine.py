"""The engine: from sentences to the repairs that they may need, each with its odds."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from analysis.models import store
from analysis.models.store import Array
from analysis.models.trees import Forest
from analysis.span import Span
from analysis.zh import evidence, files, proposals, usage
from analysis.zh.alphabet import FIRST_HAN
from analysis.zh.batch import Batch, models
from analysis.zh.edits import Edits, Kind
from analysis.zh.penalties import penalties

# Log odds below which neither a document nor a setting can make an alarm, or even a candidate, of a repair.
_WORTH_KEEPING = -3.5
# Half of the edits have a plain sum of evidence below this, and the ranker favours next to none of them.
_HOPELESS = -5.0


class Repair(NamedTuple):
    """Spans count in the sentence as written."""

    edit: Span
    word: Span
    """The edit, and the rest of the word that it mends. Never empty."""
    symbols: tuple[int, ...]
    """What comes in, with a neighbour at each end."""
    kind: Kind
    log_odds: float
    """By the sentence alone."""
    as_written: usage.Wording
    as_mended: usage.Wording


class Reviewed(NamedTuple):
    repairs: tuple[Repair, ...]
    best_odds: float
    symbols: Array
    syllables: Array
    origin: Array
    """Where each symbol stands in the sentence."""
    known: Array
    """The length of the longest n-gram of the corpus that ends in each symbol."""


def _repairs(batch: Batch, edits: Edits, path: evidence.Path, log_odds: Array) -> Iterator[tuple[int, Repair]]:
    symbols, origin = batch.symbols, batch.origin
    rows, old_rows = edits.windows(symbols, 1).tolist(), edits.undone(symbols).windows(symbols, 1).tolist()
    columns = edits.start, edits.removed, edits.added, path.start, path.length
    for n, (start, removed, added, lead, length) in enumerate(zip(*(c.tolist() for c in columns), strict=True)):
        end = start + removed
        first, last = start + lead, end + max(0, lead + length - added)
        if not added and not lead:
            # What goes is a word by itself, or the copy of what stands before it.
            is_copy = np.array_equal(symbols[start - removed : start], symbols[start:end])
            first, last = start - removed * is_copy, end
        elif first == last:
            first, last = (first - 1, last) if symbols[first - 1] >= FIRST_HAN else (first, last + 1)
        # A space inside is there on purpose, and no word reaches across it.
        if origin[last - 1] - origin[first] != last - 1 - first:
            continue
        shift = int(origin[first]) - first
        new, old = rows[n][: added + 2], old_rows[n][: removed + 2]
        in_word = new if length == 1 else new[not lead : None if lead + length > added else -1]
        edit, word = Span(start, end).shifted(shift), Span(first, last).shifted(shift)
        wordings = usage.wording(batch.models, old), usage.wording(batch.models, in_word)
        yield batch.sentence[start], Repair(edit, word, tuple(new), Kind(edits.kind[n]), float(log_odds[n]), *wordings)


class Engine:
    def __init__(self, folder: Path) -> None:
        self.models = models(folder)
        self._ranker = Forest(store.load(folder / files.RANKER))

    def review(self, sentences: Sequence[str]) -> list[Reviewed]:
        """Each is judged by itself."""
        batch = Batch(self.models, sentences)
        repairs: list[list[Repair]] = [[] for _ in sentences]
        edits = proposals.shortlist(batch)
        if len(edits.start):
            features, path = evidence.features(batch, edits)
            hopeful = np.flatnonzero(features[:, 0] > _HOPELESS)
            log_odds = self._ranker.log_odds(features[hopeful]) - penalties(batch, edits, path)[hopeful]
            kept, log_odds = hopeful[log_odds > _WORTH_KEEPING], log_odds[log_odds > _WORTH_KEEPING]
            for sentence, repair in _repairs(batch, edits.take(kept), path.take(kept), log_odds):
                repairs[sentence].append(repair)
        spoken = np.flatnonzero(batch.symbols)
        places = np.split(spoken, np.searchsorted(batch.sentence[spoken], np.arange(1, len(sentences))))
        return [
            Reviewed(
                tuple(found),
                max((repair.log_odds for repair in found), default=-np.inf),
                *(column[at] for column in (batch.symbols, batch.syllables, batch.origin, batch.known)),
            )
            for found, at in zip(repairs, places, strict=True)
        ]


@cache
def engine(folder: Path) -> Engine:
    return Engine(folder)
