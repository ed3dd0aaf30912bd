"""Fitting the engine's rankers, and the weights of a document's own usage.

Each stage learns from what the one before it says of examples that it did not learn from.
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from functools import lru_cache
from itertools import chain

import numpy as np
from tqdm import tqdm

from analysis.engine.places import gathered
from analysis.ja.statistics import engine, places, usage
from analysis.ja.statistics.edits import Edit
from analysis.ja.statistics.features import has_decisive_cue
from analysis.ja.statistics.tokens import tokenize
from analysis.models import store
from analysis.models.store import Array
from training import trees
from training.ja.examples import Example
from training.ja.report import Verdicts
from training.ja.trying import Tried

_EDITS = trees.Size(400, 32, 0.08, random_splits=True)
_PLACES = trees.Size(500, 32, 0.04, random_splits=True)


class _Rows:
    """The edits of one stage: whether each is the correction, and whether it touches that."""

    def __init__(self, examples: Sequence[Example], edits: Sequence[Edit]) -> None:
        self.mends = np.array([examples[edit.sentence].is_mended_by(edit) for edit in edits])
        self.touches = self.mends | [examples[edit.sentence].is_touched_by(edit) for edit in edits]
        self.weights = np.array([examples[edit.sentence].label.value for edit in edits])
        self.folds = np.array([examples[edit.sentence].fold for edit in edits])

    def fit(self, features: Array, labels: Array, size: trees.Size, seed: int) -> tuple[dict[str, Array], Array]:
        """A forest fitted on all rows, and for each row the log odds by one that has not seen it."""
        unseen = np.zeros(len(features))
        for fold in tqdm(np.unique(self.folds).tolist(), "cross-validate"):
            rest = self.folds != fold
            booster = trees.fit(features[rest], labels[rest], self.weights[rest], size, seed)
            unseen[~rest] = booster.predict(features[~rest], raw_score=True, num_threads=1)
        return trees.export(trees.fit(features, labels, self.weights, size, seed)), unseen


@lru_cache(maxsize=100_000)
def _countables(text: str) -> Counter[Hashable]:
    return Counter(usage.countables([word.text for word in tokenize(text)[0]]))


def _counts(example: Example) -> usage.Count:
    sentences = list(map(_countables, chain([example.text], example.context)))
    return lambda key: sum(counts.get(key, 0) for counts in sentences)


def _usage_weights(evidence: Array, base: Array, rows: _Rows) -> Array:
    """Logistic regression on top of `base`, by Newton's method."""
    weights = np.zeros(evidence.shape[1])
    ridge = 5 * np.eye(len(weights))
    for _ in range(8):
        chance = 1 / (1 + np.exp(-base - evidence @ weights))
        slope = evidence.T @ (rows.weights * (rows.mends - chance)) - ridge @ weights
        weights += np.linalg.solve((evidence.T * (rows.weights * chance * (1 - chance))) @ evidence + ridge, slope)
    return weights


def fit(examples: Sequence[Example], tried: Tried, seed: int) -> tuple[dict[str, Array], list[Verdicts]]:
    """The arrays of all the rankers but the sieve, and their cross-validated verdicts on each example."""
    edits = [repair.edit for repair in tried.repairs]
    rows = _Rows(examples, edits)
    mends, by_mending = rows.fit(tried.features, rows.mends, _EDITS, seed)
    touches, by_touching = rows.fit(tried.features, rows.touches, _EDITS, seed)

    every = gathered(edits, by_mending)
    best = _Rows(examples, [edits[place[0]] for place in every])
    of_places, unseen = best.fit(places.features(every, by_mending, tried.features), best.touches, _PLACES, seed)
    wrong = places.blended(every, places.Odds(by_mending, by_touching, has_decisive_cue(tried.features)), unseen)

    # The engine keeps no others for the document to judge.
    kept = sorted(
        (edits[numbers[0]].sentence, numbers, log_odds)
        for numbers, log_odds in zip(every, wrong.tolist(), strict=True)
        if log_odds > engine.WORTH_KEEPING
    )
    counts = {n: _counts(examples[n]) for n, _, _ in tqdm(kept, "count", mininterval=5)}
    heard = [n for _, numbers, _ in kept for n in numbers]
    evidence = np.array([tried.repairs[n].evidence(counts[edits[n].sentence]) for n in heard])
    weights = _usage_weights(evidence, by_mending[heard], _Rows(examples, [edits[n] for n in heard]))

    verdicts: list[Verdicts] = [[] for _ in examples]
    for n, numbers, log_odds in kept:
        place = engine.place(tried.repairs.__getitem__, by_mending, numbers, log_odds)
        verdicts[n].append(engine.weighed(place, counts[n], weights.tolist()))
    forests = store.nest("mends", mends) | store.nest("touches", touches) | store.nest("place", of_places)
    return forests | {"usage": weights}, verdicts
