"""Fitting boosted trees with LightGBM, and writing them for `analysis.models.trees`."""

from collections import deque
from typing import Any, NamedTuple

import lightgbm
import numpy as np

from analysis.models.store import Array

_DEPTH = 6
_PARAMETERS = {
    "objective": "binary",
    "max_depth": _DEPTH,
    "min_data_in_leaf": 30,
    "lambda_l2": 10.0,
    # Where one row in hundreds is right, an unbounded Newton step overshoots, and later trees never recover.
    "max_delta_step": 3.0,
    "feature_fraction": 0.4,
    "max_bin": 63,
    "use_missing": False,
    "deterministic": True,
    "force_col_wise": True,
    "num_threads": 1,
    "verbose": -1,
}


class Size(NamedTuple):
    trees: int
    leaves: int
    rate: float
    random_splits: bool = False
    """Smoother, where there are few real examples to learn from."""


def fit(features: Array, labels: Array, weights: Array, size: Size, seed: int) -> lightgbm.Booster:
    data = lightgbm.Dataset(features, labels, weight=weights)
    shape = {"num_leaves": size.leaves, "learning_rate": size.rate, "extra_trees": size.random_splits}
    return lightgbm.train(_PARAMETERS | shape | {"seed": seed}, data, size.trees)


def export(booster: lightgbm.Booster) -> dict[str, Array]:
    roots: list[int] = []
    nodes: list[tuple[int, int, float, float]] = []
    for tree in booster.dump_model()["tree_info"]:
        roots.append(len(nodes))
        waiting: deque[dict[str, Any]] = deque([tree["tree_structure"]])
        while waiting:
            node = waiting.popleft()
            if "leaf_value" in node:
                nodes.append((0, len(nodes), np.inf, node["leaf_value"]))
            else:
                nodes.append((node["split_feature"], len(nodes) + 1 + len(waiting), node["threshold"], 0.0))
                waiting += [node["left_child"], node["right_child"]]
    feature, left, threshold, value = zip(*nodes, strict=True)
    return {
        "roots": np.array(roots, "<u4"),
        "depth": np.array([_DEPTH], np.uint8),
        "feature": np.array(feature, np.uint8),
        "left": np.array(left, "<u4"),
        "threshold": np.array(threshold, "<f4"),
        "value": np.array(value, "<f4"),
    }
