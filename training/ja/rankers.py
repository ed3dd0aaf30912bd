"""Fitting the engine's four rankers, and the weights of a document's own usage.

Each stage learns from what the one before it says of examples that it did not learn from.
"""

import zlib
from collections import Counter
from collections.abc import Hashable, Sequence
from functools import lru_cache
from itertools import chain, pairwise
from pathlib import Path

import numpy as np
from tqdm import tqdm

from analysis.ja.statistics import engine, places, usage
from analysis.ja.statistics.batch import Models
from analysis.ja.statistics.edits import Edit
from analysis.ja.statistics.engine import Place
from analysis.ja.statistics.shortlist import proposals
from analysis.ja.statistics.tokens import tokenize
from analysis.models import store
from analysis.models.store import Array
from analysis.models.trees import Forest
from training import trees
from training.ja import confusions
from training.ja.examples import Example
from training.ja.report import report

_BATCH, _FOLDS = 256, 4
_SIEVE = trees.Size(40, 32, 0.3)
_EDITS = trees.Size(300, 32, 0.09, random_splits=True)
_PLACES = trees.Size(500, 32, 0.04, random_splits=True)
# The sieve sees a share of the wrong proposals, which outnumber the right ones by hundreds.
_SIEVE_SAMPLE = 0.15


class _Rows:
    """The edits of one stage, each with its example, whether it is the correction, and whether it touches that."""

    def __init__(self, examples: Sequence[Example], edits: Sequence[Sequence[Edit]]) -> None:
        owned = [(_BATCH * number + edit.sentence, edit) for number, some in enumerate(edits) for edit in some]
        self.owners = np.array([n for n, _ in owned])
        self.mends = np.array([examples[n].is_mended_by(edit) for n, edit in owned])
        self.touches = self.mends | [examples[n].is_touched_by(edit) for n, edit in owned]
        self.weights = np.array([example.weight for example in examples])[self.owners]
        self.folds = np.array([zlib.crc32(example.group.encode()) % _FOLDS for example in examples])[self.owners]

    def fit(self, features: Array, labels: Array, size: trees.Size, seed: int) -> tuple[dict[str, Array], Array]:
        """A forest fitted on all rows, and for each row the log odds by one that has not seen it."""
        unseen = np.zeros(len(features))
        for fold in tqdm(range(_FOLDS), "cross-validate"):
            rest = self.folds != fold
            booster = trees.fit(features[rest], labels[rest], self.weights[rest], size, seed)
            unseen[~rest] = Forest(trees.export(booster)).log_odds(features[~rest])
        return trees.export(trees.fit(features, labels, self.weights, size, seed)), unseen


def _joined(parts: Sequence[Array]) -> Array:
    return np.concatenate([part for part in parts if len(part)])


@lru_cache(maxsize=20_000)
def _countables(text: str) -> list[Hashable]:
    return list(usage.countables([word.text for word in tokenize(text)[0]]))


def _counts(example: Example) -> usage.Count:
    return Counter(chain.from_iterable(map(_countables, (example.text, *example.context)))).__getitem__


def _usage_weights(evidence: Array, base: Array, rows: _Rows) -> Array:
    """Logistic regression on top of `base`, by Newton's method."""
    weights = np.zeros(evidence.shape[1])
    ridge = 5 * np.eye(len(weights))
    for _ in range(8):
        chance = 1 / (1 + np.exp(-base - evidence @ weights))
        slope = evidence.T @ (rows.weights * (rows.mends - chance)) - ridge @ weights
        weights += np.linalg.solve((evidence.T * (rows.weights * chance * (1 - chance))) @ evidence + ridge, slope)
    return weights


def build(examples: Sequence[Example], out: Path, seed: int) -> str:
    """Write the rankers, and give the report of their cross-validation."""
    groups = confusions.groups_by_confusion(examples)
    confusions.build(groups, out)
    models = Models(out)
    starts = tqdm(range(0, len(examples), _BATCH), "read")
    batches = [confusions.ExampleBatch(models, examples[n : n + _BATCH], groups) for n in starts]

    proposed = [proposals(batch) for batch in tqdm(batches, "propose")]
    rows = _Rows(examples, [b.edits(some) for b, (some, _) in zip(batches, proposed, strict=True)])
    sample = rows.mends | (np.random.default_rng(seed).random(len(rows.mends)) < _SIEVE_SAMPLE)
    weights = rows.weights / np.where(rows.mends, 1, _SIEVE_SAMPLE)
    quick = _joined([features for _, features in proposed])
    sieve = trees.export(trees.fit(quick[sample], rows.mends[sample], weights[sample], _SIEVE, seed))

    tried = [engine.try_out(b, *p, Forest(sieve)) for b, p in zip(tqdm(batches, "try"), proposed, strict=True)]
    edits = [[trial.edit for trial in trials] for trials, _ in tried]
    rows, features = _Rows(examples, edits), _joined([features for _, features in tried])
    mends, by_mending = rows.fit(features, rows.mends, _EDITS, seed)
    touches, by_touching = rows.fit(features, rows.touches, _EDITS, seed)

    firsts = np.cumsum([0, *map(len, edits)]).tolist()
    gathered = [places.gathered(some, by_mending[a:b]) for some, (a, b) in zip(edits, pairwise(firsts), strict=True)]
    every = [[first + n for n in place] for first, some in zip(firsts, gathered, strict=False) for place in some]
    best = _Rows(examples, [[own[place[0]] for place in some] for own, some in zip(edits, gathered, strict=True)])
    of_places, unseen = best.fit(places.features(every, by_mending, features), best.touches, _PLACES, seed)
    wrong = places.blended(every, places.Odds(by_mending, by_touching), unseen)

    flat = [trial for trials, _ in tried for trial in trials]
    found: list[list[Place]] = [[] for _ in examples]
    for owner, numbers, log_odds in zip(best.owners.tolist(), every, wrong.tolist(), strict=True):
        found[owner].append(engine.place(batches[owner // _BATCH], flat, by_mending, numbers, log_odds))
    counts = {n: _counts(examples[n]) for n in tqdm(np.unique(best.owners).tolist(), "count")}
    heard = [
        engine.repair(batches[owner // _BATCH], trial, 0).evidence(counts[owner])
        for owner, trial in zip(rows.owners.tolist(), flat, strict=True)
    ]
    usage_weights = _usage_weights(np.array(heard), by_mending, rows)

    arrays = {"usage": usage_weights}
    for name, forest in zip(engine.RANKERS, (sieve, mends, touches, of_places), strict=True):
        arrays |= store.nest(name, forest)
    store.save(out / engine.FILE, arrays)
    verdicts = [
        [engine.weighed(one, counts[n], usage_weights.tolist()) for one in some] for n, some in enumerate(found)
    ]
    return report(examples, verdicts)
