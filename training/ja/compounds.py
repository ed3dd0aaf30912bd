"""Inducing word classes, and counting which of them each homophone admits beside it."""

from pathlib import Path

import numpy as np

from analysis.ja.statistics import network
from analysis.ja.statistics.compounds import AFTER, BEFORE, CATEGORIES, COUNT_STEP, FILE, joins_compounds
from analysis.ja.statistics.vocabulary import Vocabulary
from analysis.models import store
from analysis.models.store import Array
from training.ja import tokenized

_ROUNDS = 15


def _pairs(work: Path, vocabulary: Vocabulary) -> tuple[Array, Array, Array]:
    """The distinct pairs of neighbours in compounds, and their weights."""
    size = len(vocabulary.words)
    found = []
    for source in tokenized.read(work):
        numbers = np.array([vocabulary.numbers.get(word.text, 0) * joins_compounds(word) for word in source.types])
        words = numbers[source.words]
        found.append((words[:-1] * size + words[1:])[(words[:-1] > 0) & (words[1:] > 0)])
    pairs, counts = np.unique(np.concatenate(found), return_counts=True)
    # Many different neighbours say more of an unseen one than one neighbour many times over.
    return pairs // size, pairs % size, np.sqrt(counts)


def _categories(vectors: Array, nouns: Array, seed: int) -> Array:
    """Spherical k-means of the nouns; every other word goes to its nearest class."""
    vectors = vectors - vectors[nouns].mean(0)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    centres = vectors[np.random.default_rng(seed).choice(nouns, CATEGORIES)]
    for _ in range(_ROUNDS):
        np.add.at(centres, (vectors[nouns] @ centres.T).argmax(1), vectors[nouns])
        centres /= np.linalg.norm(centres, axis=1, keepdims=True)
    categories: Array = (vectors @ centres.T).argmax(1).astype(np.uint8)
    return categories


def build(work: Path, out: Path, seed: int) -> None:
    arrays = store.load(out / network.FILE)
    vocabulary = Vocabulary(store.part("vocabulary", arrays))
    size = len(vocabulary.words)
    left, right, weights = _pairs(work, vocabulary)
    category = _categories(arrays["vectors"][:size] * arrays["scale"][:size, None], np.union1d(left, right), seed)
    counts = np.zeros((2 * size, CATEGORIES), np.float32)
    np.add.at(counts, (2 * right + BEFORE, category[left]), weights)
    np.add.at(counts, (2 * left + AFTER, category[right]), weights)
    share = counts.reshape(size, 2, CATEGORIES).sum(0) + 1
    has_homophones = vocabulary.rivals[:, 0] > 0
    has_homophones[vocabulary.rivals[vocabulary.rivals > 0]] = True
    counts[~has_homophones.repeat(2)] = 0
    keys, admitted = np.nonzero(counts)
    store.save(
        out / FILE,
        {
            "category": category,
            "share": share / share.sum(1, keepdims=True),
            "offsets": np.searchsorted(keys, np.arange(len(counts) + 1)).astype("<u4"),
            "admitted": admitted.astype(np.uint8),
            "counts": np.minimum(np.round(np.log(counts[keys, admitted]) / np.log(COUNT_STEP)), 255).astype(np.uint8),
        },
    )
