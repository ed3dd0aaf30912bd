"""Running the engine's first stages over the examples: fitting the sieve, and trying out what passes it."""

import random
from collections.abc import Iterator, Sequence
from copy import copy
from pathlib import Path
from typing import NamedTuple

import numpy as np
from tqdm import tqdm

from analysis.ja.statistics import engine
from analysis.ja.statistics.batch import Models
from analysis.ja.statistics.engine import Repair
from analysis.ja.statistics.network import Network
from analysis.ja.statistics.shortlist import proposals
from analysis.models.store import Array
from analysis.models.trees import Forest
from training import trees
from training.ja import confusions
from training.ja.examples import Example, Label

_BATCH = 256
_SIEVE = trees.Size(50, 32, 0.25)
# The sieve sees a share of the right sentences, and of the wrong proposals, which outnumber the right ones by hundreds.
_RIGHT_SENTENCES, _WRONG_PROPOSALS = 0.12, 0.2


class Tried(NamedTuple):
    """A row for each trial."""

    repairs: list[Repair]
    """An edit's `sentence` is the number of its example."""
    features: Array


class Reader:
    """Reads each example with a network that was not fine-tuned on its author's errors."""

    def __init__(self, examples: Sequence[Example], out: Path, networks: Sequence[Path]) -> None:
        self._examples, self._groups = examples, confusions.groups_by_confusion(examples)
        confusions.build(self._groups, out)
        shipped = Models(out)
        self._models = [copy(shipped) for _ in networks]
        for models, folder in zip(self._models, networks, strict=True):
            models.network = Network(folder)

    def _batches(self, numbers: Sequence[int]) -> Iterator[tuple[list[int], confusions.ExampleBatch]]:
        for fold, models in enumerate(self._models):
            own = [n for n in numbers if self._examples[n].fold % len(self._models) == fold]
            for start in tqdm(range(0, len(own), _BATCH), "read", mininterval=5):
                some = own[start : start + _BATCH]
                yield some, confusions.ExampleBatch(models, [self._examples[n] for n in some], self._groups)

    def sieve(self, seed: int) -> dict[str, Array]:
        rng, draws = random.Random(seed), np.random.default_rng(seed)
        shares = [1 if example.label is Label.REAL_ERROR else _RIGHT_SENTENCES for example in self._examples]
        parts = []
        for numbers, batch in self._batches([n for n, share in enumerate(shares) if rng.random() < share]):
            proposed, quick = proposals(batch)
            owned = [(numbers[edit.sentence], edit) for edit in batch.edits(proposed)]
            mends = np.array([self._examples[n].is_mended_by(edit) for n, edit in owned], bool)
            weights = np.array([self._examples[n].label.value / shares[n] for n, _ in owned])
            kept = mends | (draws.random(len(mends)) < _WRONG_PROPOSALS)
            parts.append((quick[kept], mends[kept], (weights / np.where(mends, 1, _WRONG_PROPOSALS))[kept]))
        features, labels, weights = map(np.concatenate, zip(*parts, strict=True))
        return trees.export(trees.fit(features, labels, weights, _SIEVE, seed))

    def tried(self, sieve: Forest) -> Tried:
        repairs, features = [], []
        for numbers, batch in self._batches(range(len(self._examples))):
            trials, known = engine.try_out(batch, *proposals(batch), sieve)
            features += [known] if trials else []
            for repair in (engine.repair(batch, trial) for trial in trials):
                repairs.append(repair._replace(edit=repair.edit._replace(sentence=numbers[repair.edit.sentence])))
        return Tried(repairs, np.concatenate(features))
