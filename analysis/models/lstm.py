"""A bidirectional LSTM over many sequences of different lengths, from PyTorch's weights."""

from collections.abc import Mapping, Sequence

import numpy as np

from analysis.models.store import Array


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
        self._size = size = arrays["weight_hh_l0"].shape[1]
        # With sigmoid(x) = (tanh(x / 2) + 1) / 2, one tanh serves all four gates.
        halving = np.repeat(np.array([0.5, 0.5, 1, 0.5], np.float32), size)

        def both(name: str) -> Array:
            weights: Array = np.stack([arrays[f"{name}_l0{way}"].T for way in ("", "_reverse")]) * halving
            return np.ascontiguousarray(weights)

        self._input, self._recurrent = both("weight_ih"), both("weight_hh")
        self._bias = both("bias_ih") + both("bias_hh")

    def run(self, inputs: Array, packing: Packing) -> Array:
        """For each row, the forward state and the backward state side by side."""
        size = self._size
        outputs = np.empty((len(inputs), 2 * size), np.float32)
        for way, order in enumerate((packing.forward, packing.backward)):
            gates = inputs[order] @ self._input[way]
            states = np.empty((len(inputs), size), np.float32)
            state = np.zeros((packing.widths[0], size), np.float32)
            cell = state.copy()
            done = 0
            for width in packing.widths:
                gate = state[:width] @ self._recurrent[way]
                gate += gates[done : done + width]
                gate += self._bias[way]
                np.tanh(gate, out=gate)
                opening = gate * np.float32(0.5)
                opening += np.float32(0.5)
                cell = cell[:width] * opening[:, size : 2 * size]
                cell += opening[:, :size] * gate[:, 2 * size : 3 * size]
                state = np.multiply(np.tanh(cell), opening[:, 3 * size :], out=states[done : done + width])
                done += width
            outputs[order, way * size : (way + 1) * size] = states
        return outputs
