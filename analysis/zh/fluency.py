"""The language models: how well characters and words go together."""

from collections.abc import Mapping

import numpy as np

from analysis.models import store
from analysis.models.ngram import NgramModel
from analysis.models.store import Array

COMMON = 4096
"""The symbols that pairs tell apart. The last stands for all the rarer ones."""

PAIR_STEP = 0.25
UNSEEN_PAIR = -10


class Pairs:
    """The mutual information of adjacent symbols in a dense table: fast enough to try every candidate everywhere."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        first, second = np.repeat(np.arange(COMMON), arrays["sizes"]), arrays["second"]
        self.after = np.full((COMMON, COMMON), UNSEEN_PAIR, np.int8)
        self.before = self.after.copy()
        self.after[first, second] = self.before[second, first] = arrays["steps"]

    def affinity(self, first: Array, second: Array) -> Array:
        steps = self.after.ravel()[np.minimum(first, COMMON - 1) * COMMON + np.minimum(second, COMMON - 1)]
        nats: Array = steps * np.float32(PAIR_STEP)
        return nats


class Fluency:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.pairs = Pairs(store.part("pairs", arrays))
        self.characters = NgramModel(store.part("characters", arrays))
        self.words = NgramModel(store.part("words", arrays))
        self.classes = NgramModel(store.part("classes", arrays))
        """Over the commonest words, and the parts of speech of all others."""
        self.rank = arrays["rank"]
        """Of each word by usage, from one; zero for those too rare to have a topic."""
        self.class_usage = arrays["class_usage"]
        self.topics, self.cues = arrays["topics"], arrays["cues"]
        """By rank. The product of a word's topic and another's cue is how much they attract each other."""


OWN_CLASSES = 500


def classes(rank: Array, tags: Array) -> Array:
    """The boundary is the commonest word of all, and stays zero."""
    return np.where((rank > 0) & (rank <= OWN_CLASSES), rank.astype(np.int32) - 1, OWN_CLASSES + tags.astype(np.int32))
