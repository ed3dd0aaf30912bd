"""Fitting the engine's three rankers, and the weights of a document's own usage.

Each stage learns from what the one before it says of exercises that it did not learn from.
"""

import zlib
from collections import Counter
from collections.abc import Hashable, Sequence
from functools import lru_cache
from itertools import chain
from pathlib import Path

import numpy as np
from tqdm import tqdm

from analysis.ja.statistics import engine, usage
from analysis.ja.statistics.batch import Models
from analysis.ja.statistics.edits import Edit
from analysis.ja.statistics.engine import Repair
from analysis.ja.statistics.shortlist import proposals
from analysis.ja.statistics.tokens import tokenize
from analysis.models import store
from analysis.models.store import Array
from analysis.models.trees import Forest
from training import trees
from training.ja import confusions
from training.ja.exercises import Exercise
from training.ja.report import report

_BATCH, _FOLDS = 256, 4
_SIEVE = trees.Size(40, 32, 0.3)
_FIRST = trees.Size(300, 32, 0.09, random_splits=True)
_SECOND = trees.Size(700, 32, 0.04, random_splits=True)
# The sieve sees a share of the wrong proposals, which outnumber the right ones by hundreds.
_SIEVE_SAMPLE = 0.15


class _Rows:
    """The edits of one stage, with the exercise that each belongs to and whether it is the correction."""

    def __init__(self, exercises: Sequence[Exercise], edits: Sequence[Sequence[Edit]]) -> None:
        owned = [(_BATCH * number + edit.sentence, edit) for number, some in enumerate(edits) for edit in some]
        self.owners = np.array([n for n, _ in owned])
        self.labels = np.array([edit.applied(exercises[n].text) == exercises[n].fixed for n, edit in owned])
        self.weights = np.array([exercise.weight for exercise in exercises])[self.owners]
        self.folds = np.array([zlib.crc32(exercise.group.encode()) % _FOLDS for exercise in exercises])[self.owners]

    def fit(self, features: Array, size: trees.Size, seed: int) -> tuple[dict[str, Array], Array]:
        """A forest fitted on all rows, and for each row the log odds by one that has not seen it."""
        unseen = np.zeros(len(features))
        for fold in tqdm(range(_FOLDS), "cross-validate"):
            rest = self.folds != fold
            booster = trees.fit(features[rest], self.labels[rest], self.weights[rest], size, seed)
            unseen[~rest] = Forest(trees.export(booster)).log_odds(features[~rest])
        return trees.export(trees.fit(features, self.labels, self.weights, size, seed)), unseen


def _joined(parts: Sequence[Array]) -> Array:
    return np.concatenate([part for part in parts if len(part)])


@lru_cache(maxsize=20_000)
def _countables(text: str) -> list[Hashable]:
    return list(usage.countables([word.text for word in tokenize(text)[0]]))


def _counts(exercise: Exercise) -> usage.Count:
    return Counter(chain.from_iterable(map(_countables, (exercise.text, *exercise.context)))).__getitem__


def _usage_weights(evidence: Array, base: Array, rows: _Rows) -> Array:
    """Logistic regression on top of `base`, by Newton's method."""
    weights = np.zeros(evidence.shape[1])
    ridge = 5 * np.eye(len(weights))
    for _ in range(8):
        chance = 1 / (1 + np.exp(-base - evidence @ weights))
        slope = evidence.T @ (rows.weights * (rows.labels - chance)) - ridge @ weights
        weights += np.linalg.solve((evidence.T * (rows.weights * chance * (1 - chance))) @ evidence + ridge, slope)
    return weights


def build(exercises: Sequence[Exercise], out: Path, seed: int) -> str:
    """Write the rankers, and give the report of their cross-validation."""
    groups = confusions.groups_by_confusion(exercises)
    confusions.build(groups, out)
    models = Models(out)
    starts = tqdm(range(0, len(exercises), _BATCH), "read")
    batches = [confusions.ExerciseBatch(models, exercises[n : n + _BATCH], groups) for n in starts]

    proposed = [proposals(batch) for batch in tqdm(batches, "propose")]
    rows = _Rows(exercises, [edits for edits, _ in proposed])
    sample = rows.labels | (np.random.default_rng(seed).random(len(rows.labels)) < _SIEVE_SAMPLE)
    weights = rows.weights / np.where(rows.labels, 1, _SIEVE_SAMPLE)
    quick = _joined([features for _, features in proposed])
    sieve = trees.export(trees.fit(quick[sample], rows.labels[sample], weights[sample], _SIEVE, seed))

    tried = [engine.first_features(b, *p, Forest(sieve)) for b, p in zip(tqdm(batches, "try"), proposed, strict=True)]
    rows = _Rows(exercises, [[trial.edit for trial in trials] for trials, _ in tried])
    first, unseen = rows.fit(_joined([features for _, features in tried]), _FIRST, seed)

    odds = np.split(unseen, np.cumsum([len(trials) for trials, _ in tried])[:-1])
    reread = [engine.second_features(b, *t, o) for b, t, o in zip(tqdm(batches, "reread"), tried, odds, strict=True)]
    survivors = [[trials[n] for n in kept] for (trials, _), (kept, _) in zip(tried, reread, strict=True)]
    rows = _Rows(exercises, [[trial.edit for trial in trials] for trials in survivors])
    second, unseen = rows.fit(_joined([features for _, features in reread]), _SECOND, seed)

    flat = [(batch, trial) for batch, trials in zip(batches, survivors, strict=True) for trial in trials]
    repairs: dict[int, list[Repair]] = {}
    for owner, (batch, trial), log_odds in zip(rows.owners.tolist(), flat, unseen.tolist(), strict=True):
        repairs.setdefault(owner, []).append(engine.repair(batch, trial, log_odds))
    counts, evidence = {}, np.zeros((len(unseen), 6))
    for owner, some in tqdm(repairs.items(), "count"):
        counts[owner] = _counts(exercises[owner])
        evidence[rows.owners == owner] = [one.evidence(counts[owner]) for one in some]
    usage_weights = _usage_weights(evidence, unseen, rows)

    arrays = {"usage": usage_weights}
    for name, forest in zip(engine.RANKERS, (sieve, first, second), strict=True):
        arrays |= store.nest(name, forest)
    store.save(out / engine.FILE, arrays)
    verdicts = [
        [engine.weighed(place, counts[n], usage_weights.tolist()) for place in engine.by_place(repairs.get(n, []))]
        for n in range(len(exercises))
    ]
    return report(exercises, verdicts)
