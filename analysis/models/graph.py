"""Layers of a network in eight-bit arithmetic, run by ONNX Runtime: four times as fast as numpy's floats.

Every scale is fixed when the graph is written, so a row's result does not depend on the rows that come with it.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from types import ModuleType

import numpy as np

from analysis.models.store import Array, ModelError

ZERO, STEPS = 128, 127
"""The byte for zero, and how many bytes lie between it and the end of a range."""


def quantised(values: Array, reach: float) -> Array:
    """Values between -`reach` and `reach` as bytes."""
    scaled = values * np.float32(STEPS / reach)
    scaled += np.float32(ZERO + 0.5)
    return np.clip(scaled, 0, 255, out=scaled).astype(np.uint8)


@cache
def _runtime() -> ModuleType:
    # Its official builds report usage to Microsoft unless told not to: by the variable before the import, and
    # for Windows' own tracing by the call.
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    import onnxruntime

    onnxruntime.disable_telemetry_events()
    onnxruntime.set_default_logger_severity(3)
    runtime: ModuleType = onnxruntime
    return runtime


@contextmanager
def needing_runtime(model: Path) -> Iterator[None]:
    """Around the opening of a model's graphs, so that a runtime that cannot be loaded is reported like a bad model."""
    try:
        yield
    except ImportError as error:
        raise ModelError(model, f"needs ONNX Runtime, which cannot be loaded ({error})") from error


class Graph:
    def __init__(self, serialised: Array) -> None:
        runtime = _runtime()
        options = runtime.SessionOptions()
        # No threads: cores are shared out by process, and a process with threads cannot be forked safely.
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.enable_cpu_mem_arena = options.enable_mem_pattern = False
        options.graph_optimization_level = runtime.GraphOptimizationLevel.ORT_DISABLE_ALL
        self._session = runtime.InferenceSession(serialised.tobytes(), options, ["CPUExecutionProvider"])
        self._outputs = [output.name for output in self._session.get_outputs()]

    def __call__(self, **inputs: Array) -> list[Array]:
        outputs: list[Array] = self._session.run(self._outputs, inputs)
        return outputs
