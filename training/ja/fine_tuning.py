"""Fine-tuning the network on the real errors, between batches of miswritten text that keep it from forgetting."""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import torch
from tqdm import tqdm

from analysis.ja.statistics.folding import fold
from analysis.ja.statistics.tokens import tokenize
from analysis.ja.statistics.vocabulary import Vocabulary
from analysis.models.store import Array
from training import pairs
from training.ja.miswriting import Error
from training.ja.network_batches import LONGEST, labels_of
from training.ja.network_training import Trainer

_RATE, _WARM_UP = 0.12, 20
_BATCH_WORDS, _REAL_BATCHES_A_MISWRITTEN = 1280, 3


def _batches(real: Sequence[pairs.Pair], vocabulary: Vocabulary, rng: random.Random) -> list[Array]:
    by_length: dict[int, list[Array]] = defaultdict(list)
    for pair in rng.sample(real, len(real)):
        text, fixed = fold(pair.text), fold(pair.fixed)
        start, end, typed = pairs.difference(fixed, text)
        for version, errors in ((text, [Error(start, end, typed)]), (fixed, [])):
            words = tokenize(version)[0]
            if 1 < len(words) <= LONGEST and text != fixed:
                by_length[len(words)].append(np.hstack([vocabulary.encode(words), labels_of(fixed, errors, words)]))
    batches = [
        batch
        for length, sentences in by_length.items()
        for batch in np.array_split(np.stack(sentences), max(1, round(len(sentences) * length / _BATCH_WORDS)))
    ]
    return rng.sample(batches, len(batches))


def fine_tune(trainer: Trainer, real: Sequence[pairs.Pair], miswritten: Iterator[Array], seed: int) -> None:
    batches = _batches(real, trainer.vocabulary, random.Random(seed))
    for step, batch in enumerate(tqdm(batches, "fine-tune", mininterval=5), 1):
        rate = _RATE * min(step / _WARM_UP, 1.05 - step / len(batches))
        # A full step on a handful of long sentences would be mostly noise.
        trainer.step(torch.from_numpy(batch), rate * min(1, batch[..., 0].size / _BATCH_WORDS))
        if step % _REAL_BATCHES_A_MISWRITTEN == 0:
            trainer.step(torch.from_numpy(next(miswritten)), rate)
