"""The engine: from sentences to the places that may be wrong, each with its likeliest repairs.

Each stage looks closer at fewer edits: a sieve, a first ranker, and a second one after a rereading.
"""

from collections.abc import Sequence
from functools import cache
from math import exp
from operator import mul
from pathlib import Path
from typing import NamedTuple

import numpy as np

from analysis.ja.statistics import rereading, trials, usage
from analysis.ja.statistics.batch import Batch, Models, models
from analysis.ja.statistics.edits import Edit, Kind
from analysis.ja.statistics.liberties import is_liberty
from analysis.ja.statistics.shortlist import proposals, shortlist
from analysis.ja.statistics.tokens import Token
from analysis.ja.statistics.trials import Trial
from analysis.models import store
from analysis.models.store import Array
from analysis.models.trees import Forest

FILE = "rankers.bin"
RANKERS = ("sieve", "first", "second")

# Log odds: of the first ranker for a rereading, and of the second for the document to have a say.
_WORTH_REREADING, _WORTH_KEEPING = -2.7, -3.0
_FAR_BEHIND = 3.5


class Repair(NamedTuple):
    edit: Edit
    log_odds: float
    """That this is the correction, by the sentence alone."""
    start: int
    """Where the words that it changes start."""
    old: tuple[Token, ...]
    new: tuple[Token, ...]
    neighbour: str
    """The word beside it in a compound that speaks for the repair; or the empty string."""
    as_written: usage.Wording
    as_mended: usage.Wording

    def evidence(self, count: usage.Count) -> tuple[float, ...]:
        return *self.as_written.support(count), *self.as_mended.support(count)


class Reviewed(NamedTuple):
    words: tuple[str, ...]
    places: tuple[tuple[Repair, ...], ...]


def repair(batch: Batch, trial: Trial, log_odds: float) -> Repair:
    edit, words, lexicon = trial.edit, batch.tokens[trial.edit.sentence], batch.models.lexicon
    odds, neighbour = 0.0, ""
    if edit.kind is Kind.HOMOPHONE and not len(trial.old) == len(trial.new) == 1:
        edit = edit._replace(kind=Kind.BOUNDARY)
    if edit.kind is Kind.HOMOPHONE:
        odds, neighbour = batch.models.compounds.preference(words, trial.first, edit.replacement)
    return Repair(
        edit,
        log_odds,
        batch.bounds[edit.sentence][trial.first],
        tuple(trial.old),
        tuple(trial.new),
        neighbour if odds > 0 else "",
        usage.wording(lexicon, words, trial.old, trial.first, trial.last),
        usage.wording(lexicon, words, trial.new, trial.first, trial.last),
    )


def by_place(repairs: Sequence[Repair]) -> tuple[tuple[Repair, ...], ...]:
    """The repairs of one sentence, each with the likeliest that would mend the same error."""
    places: list[list[Repair]] = []
    for one in sorted(repairs, key=lambda one: -one.log_odds):
        place = next((place for place in places if rereading.same_place(place[0].edit, one.edit)), None)
        if place:
            place.append(one)
        else:
            places.append([one])
    return tuple(map(tuple, places))


def weighed(place: Sequence[Repair], count: usage.Count, weights: Sequence[float]) -> tuple[float, list[Repair]]:
    """The probability that the place is wrong, now that the document is heard too; and its repairs, best first."""
    odds = [exp(min(30, one.log_odds + sum(map(mul, weights, one.evidence(count))))) for one in place]
    ranked = [one for _, one in sorted(zip(odds, place, strict=True), key=lambda pair: -pair[0])]
    return sum(odds) / (1 + sum(odds)), ranked


def second_features(batch: Batch, tried: Sequence[Trial], features: Array, log_odds: Array) -> tuple[Array, Array]:
    """Which trials are reread, and what the second ranker sees of them."""
    rivalry = rereading.rivalry([trial.edit for trial in tried], log_odds)
    kept = np.flatnonzero((log_odds > _WORTH_REREADING) & (rivalry[:, 1] > -_FAR_BEHIND))
    if not len(kept):
        return kept, features[kept]
    return kept, np.hstack(
        [rivalry[kept], rereading.features(batch, [tried[n] for n in kept.tolist()]), features[kept]]
    )


def first_features(batch: Batch, edits: list[Edit], quick: Array, sieve: Forest) -> tuple[list[Trial], Array]:
    """The proposals that pass the sieve, tried out, and what the first ranker sees of them."""
    kept = shortlist(batch, edits, sieve.log_odds(quick))
    attempts = {n: trials.tried(batch, edits[n]) for n in kept}
    kept = [n for n in kept if not is_liberty(batch, attempts[n])]
    tried = [attempts[n] for n in kept]
    return tried, trials.features(batch, tried, quick[kept]) if tried else quick[kept]


class Engine:
    def __init__(self, folder: Path) -> None:
        self.models: Models = models(folder)
        arrays = store.load(folder / FILE)
        self._sieve, self._first, self._second = (Forest(store.part(name, arrays)) for name in RANKERS)
        self.usage_weights: list[float] = arrays["usage"].tolist()

    def review(self, texts: Sequence[str]) -> list[Reviewed]:
        """Review folded sentences, none of them empty. Each is judged by itself."""
        batch = Batch(self.models, texts)
        repairs: list[list[Repair]] = [[] for _ in texts]
        tried, features = first_features(batch, *proposals(batch), self._sieve)
        kept, features = second_features(batch, tried, features, self._first.log_odds(features))
        for n, log_odds in zip(kept, self._second.log_odds(features).tolist(), strict=True):
            if log_odds > _WORTH_KEEPING:
                repairs[tried[n].edit.sentence].append(repair(batch, tried[n], log_odds))
        return [
            Reviewed(tuple(word.text for word in words), by_place(found))
            for words, found in zip(batch.tokens, repairs, strict=True)
        ]


@cache
def engine(folder: Path) -> Engine:
    return Engine(folder)
