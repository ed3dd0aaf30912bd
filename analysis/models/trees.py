"""Boosted decision trees, every tree walked for every row at once."""

from collections.abc import Mapping

import numpy as np

from analysis.models.store import Array


class Forest:
    """All nodes lie in one array. A right child follows the left one, and a leaf is its own left child."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._roots, self._depth = arrays["roots"], int(arrays["depth"][0])
        self._feature, self._left = arrays["feature"].astype(np.intp), arrays["left"].astype(np.intp)
        self._threshold, self._value = arrays["threshold"], arrays["value"]

    def log_odds(self, features: Array) -> Array:
        flat = features.astype(np.float32).ravel()
        rows = np.arange(len(features))[:, None] * features.shape[1]
        nodes = np.tile(self._roots.astype(np.intp), (len(features), 1))
        for _ in range(self._depth):
            nodes = self._left[nodes] + (flat[rows + self._feature[nodes]] > self._threshold[nodes])
        total: Array = self._value[nodes].sum(1)
        return total
