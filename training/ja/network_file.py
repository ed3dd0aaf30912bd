"""Between PyTorch's weights and the arrays of the shipped network."""

from collections.abc import Mapping

import numpy as np
import torch
from torch import Tensor

from analysis.ja.statistics.tokens import CLASSES
from analysis.ja.statistics.vocabulary import SHAPES, Vocabulary
from analysis.models import store
from analysis.models.store import Array
from training import graphs
from training.ja.network import WIDTH, Network


def exported(network: Network, embeddings: Tensor) -> dict[str, Array]:
    """Embeddings are in eight bits, with a scale a row."""
    weights = {name: tensor.numpy().copy() for name, tensor in network.state_dict().items()}
    table = embeddings.numpy()
    scale = np.abs(table[:, :WIDTH]).max(1) / 127
    return {
        **store.nest("lower", graphs.bilstm(store.part("lower", weights))),
        **store.nest("upper", graphs.bilstm(store.part("upper", weights))),
        "blank": graphs.dense(store.part("blank_hidden", weights), store.part("blank", weights)),
        "bridge": graphs.dense(store.part("bridge", weights)),
        "head": graphs.dense(store.part("hidden", weights), store.part("slip", weights)),
        "fit": weights["fit.weight"].T,
        "kana": weights["kana.weight"].T,
        "kana_bias": weights["kana.bias"],
        "vectors": np.round(table[:, :WIDTH] / scale[:, None]).astype(np.int8),
        "scale": scale,
        "bias": table[:, WIDTH].copy(),
    }


def _row_names(arrays: Mapping[str, Array]) -> list[object]:
    """What each row of the embedding table stands for."""
    characters = ["", *bytes(arrays["characters"]).decode().split("\n")]
    ends = [(end, character) for end in ("first", "last") for character in characters]
    return [*range(SHAPES), *Vocabulary(arrays).words[SHAPES:], *(("class", n) for n in range(CLASSES)), *ends]


def revive(arrays: Mapping[str, Array], network: Network, table: Tensor, vocabulary: Mapping[str, Array]) -> None:
    """Put a shipped network's weights in. The rows of words that it did not know stay as they are."""
    weights = {"fit.weight": arrays["fit"].T, "kana.weight": arrays["kana"].T, "kana.bias": arrays["kana_bias"]}
    for name in ("lower", "upper"):
        weights |= store.nest(name, graphs.bilstm_weights(store.part(name, arrays)))
    for graph, names in {"blank": ("blank_hidden", "blank"), "bridge": ("bridge",), "head": ("hidden", "slip")}.items():
        for name, layer in zip(names, graphs.layers(arrays[graph]), strict=True):
            weights |= store.nest(name, layer)
    network.load_state_dict({name: torch.tensor(weight) for name, weight in weights.items()})
    old = {name: row for row, name in enumerate(_row_names(store.part("vocabulary", arrays)))}
    rows, old_rows = np.array([(row, old[name]) for row, name in enumerate(_row_names(vocabulary)) if name in old]).T
    table[rows] = torch.tensor(
        np.column_stack([arrays["vectors"] * arrays["scale"][:, None], arrays["bias"]])[old_rows]
    )
