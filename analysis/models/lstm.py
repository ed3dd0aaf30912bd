"""A bidirectional LSTM over many sequences of different lengths."""

from collections.abc import Mapping, Sequence

import numpy as np

from analysis.models.graph import ZERO, Graph, quantised
from analysis.models.store import Array

INPUT_REACH = 4.0
"""Inputs are normalised, and one in ten thousand lies further from zero than this."""


class Packing:
    """The order in which to visit the rows of joined sequences: all first rows, then all second rows, and so on."""

    def __init__(self, lengths: Sequence[int]) -> None:
        sizes = np.array(lengths)
        self.starts = np.cumsum(sizes) - sizes
        longest_first = np.argsort(-sizes, kind="stable")
        step, rank = np.nonzero(np.arange(sizes.max())[:, None] < sizes[longest_first])
        sequence = longest_first[rank]
        self.forward = self.starts[sequence] + step
        self.backward = self.starts[sequence] + sizes[sequence] - 1 - step
        self.widths: list[int] = np.bincount(step).tolist()
        """How many sequences are still going at each step."""


class BiLSTM:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._steps = Graph(arrays["forward"]), Graph(arrays["backward"])
        self.size = int(arrays["size"][0])

    def run(self, inputs: Array, packing: Packing) -> Array:
        """For each row, the forward state and the backward state side by side, as bytes between -1 and 1."""
        size, rows = self.size, quantised(inputs, INPUT_REACH)
        outputs = np.empty((len(inputs), 2, size), np.uint8)
        for way, (step, order) in enumerate(zip(self._steps, (packing.forward, packing.backward), strict=True)):
            ordered, states, done = rows[order], [], 0
            state = np.full((packing.widths[0], size), ZERO, np.uint8)
            cell = np.zeros(state.shape, np.float32)
            for width in packing.widths:
                state, cell = step(row=ordered[done : done + width], state=state[:width], cell=cell[:width])
                states.append(state)
                done += width
            outputs[order, way] = np.concatenate(states)
        return outputs.reshape(len(inputs), 2 * size)
