"""Counting the language models."""

from collections.abc import Mapping, Sequence

import numpy as np

from analysis.models import store
from analysis.models.ngram import BOUNDARY
from analysis.models.store import Array
from analysis.zh import fluency
from analysis.zh.fluency import COMMON, PAIR_STEP
from analysis.zh.lexicon import Lexicon
from training import ngram
from training.zh.corpus import EVERYDAY, TRANSCRIPTS
from training.zh.lexicon import words_of

# Orders, and numbers of n-grams at 3.7 bytes each.
_CHARACTERS, _WORDS, _CLASSES = (4, 1_450_000), (3, 700_000), (4, 200_000)
_TOPICS, _CUES, _DIMENSIONS, _REACH = 12_000, 4_000, 48, 5


def _pairs(text: Array) -> dict[str, Array]:
    text = np.minimum(text, COMMON - 1)
    counts = np.bincount(text[:-1] * COMMON + text[1:], minlength=COMMON**2).reshape(COMMON, COMMON)
    first, second = np.nonzero(counts > 1)
    alone = counts.sum(1)
    information = np.log((counts[first, second] - 0.7) * len(text) / (alone[first] * alone[second]))
    steps = np.clip(np.round(information / PAIR_STEP), fluency.UNSEEN_PAIR, 40).astype(np.int8)
    told = steps > fluency.UNSEEN_PAIR
    sizes = np.bincount(first[told], minlength=COMMON).astype("<u2")
    return {"sizes": sizes, "second": second[told].astype("<u2"), "steps": steps[told]}


def _topics(ranks: Array, random: np.random.Generator) -> dict[str, Array]:
    """A truncated singular value decomposition of how much oftener than by chance words stand near each other."""
    counts = np.zeros((_TOPICS + 1) * _CUES, np.float32)
    for gap in range(1, _REACH + 1):
        for word, cue in ((ranks[gap:], ranks[:-gap]), (ranks[:-gap], ranks[gap:])):
            np.add.at(counts, (word * _CUES + cue)[cue < _CUES], np.float32(1))
    table = counts.reshape(-1, _CUES)
    table[:2] = table[:, :2] = 0
    table = table[: ranks.max() + 1]
    table = np.log((table + 1) / (np.outer(table.sum(1), table.sum(0) / table.sum()) + 1))
    basis = random.standard_normal((_CUES, 2 * _DIMENSIONS), np.float32)
    for _ in range(3):
        basis = np.linalg.qr(table.T @ (table @ basis))[0]
    left, scale, right = np.linalg.svd(table @ basis, full_matrices=False)
    factors = {"topics": left * np.sqrt(scale), "cues": basis @ right.T * np.sqrt(scale)}
    return {name: np.clip(np.round(64 * f[:, :_DIMENSIONS]), -127, 127).astype(np.int8) for name, f in factors.items()}


def build(lexicon: Lexicon, sources: Mapping[str, Sequence[str]], random: np.random.Generator) -> dict[str, Array]:
    names = [name for name in sources if sources[name] for _ in range(2 if name in EVERYDAY else 1)]
    texts = {name: lexicon.alphabet.fold(sources[name], margin=1).symbols[1:] for name in set(names)}
    cuts = {name: words_of(text, lexicon.keys, lexicon.usage) for name, text in texts.items()}

    def joined(parts: Mapping[str, Array]) -> tuple[Array, Array]:
        worth = np.array([0.5 if name == TRANSCRIPTS else 1 for name in names], np.float32)
        return np.concatenate([parts[n] for n in names]), np.repeat(worth, [len(parts[n]) for n in names])

    def model(name: str, text: Array, weights: Array, shape: tuple[int, int]) -> dict[str, Array]:
        return store.nest(name, ngram.estimate(text, np.arange(text.max() + 1), weights, *shape))

    text, weights = joined(texts)
    arrays = store.nest("pairs", _pairs(text)) | model("characters", text, weights, _CHARACTERS)
    words, weights = joined(cuts)
    counts = np.bincount(words, minlength=len(lexicon.usage))
    counts[BOUNDARY] = len(words)
    commonest = np.argsort(-counts, kind="stable")[: min(_TOPICS, np.count_nonzero(counts))]
    rank = np.zeros(len(counts), "<u2")
    rank[commonest] = np.arange(1, len(commonest) + 1)
    class_of = fluency.classes(rank, lexicon.tags)
    arrays |= model("words", words, weights, _WORDS) | model("classes", class_of[words], weights, _CLASSES)
    class_usage = np.log(np.bincount(class_of, np.exp(lexicon.usage)) + 1e-12).astype("<f4")
    return arrays | {"rank": rank, "class_usage": class_usage} | _topics(rank[words].astype(np.int32), random)
