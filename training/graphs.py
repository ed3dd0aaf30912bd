"""Writing PyTorch's weights as the graphs of `analysis.models.graph`."""

from collections.abc import Mapping

import numpy as np
from onnx import NodeProto, TensorProto, helper, load_model_from_string, numpy_helper

from analysis.models.graph import STEPS, ZERO
from analysis.models.lstm import INPUT_REACH
from analysis.models.store import Array

# A processor with AVX2 but no VNNI adds two products in sixteen bits, which larger weights would overflow.
_LARGEST_WEIGHT = 64
_CONTRIB = "com.microsoft"
_BYTES, _FLOATS = TensorProto.UINT8, TensorProto.FLOAT


class _Writer:
    def __init__(self) -> None:
        self._nodes: list[NodeProto] = []
        self._constants: list[TensorProto] = []
        self.byte_scale = self.constant(np.array(1 / STEPS, np.float32)), self.constant(np.array(ZERO, np.uint8))

    def constant(self, value: Array) -> str:
        self._constants.append(numpy_helper.from_array(np.array(value, order="C"), f"c{len(self._constants)}"))
        return self._constants[-1].name

    def add(self, operator: str, *inputs: str, domain: str = "", axis: int | None = None) -> str:
        name = f"n{len(self._nodes)}"
        self._nodes.append(helper.make_node(operator, inputs, [name], domain=domain, axis=axis))
        return name

    def linear(self, rows: str, weight: Array, bias: Array) -> str:
        """From bytes to floats, with a scale for each output."""
        scale = np.abs(weight).max(1) / _LARGEST_WEIGHT
        whole = self.constant(np.round(weight.T / scale).astype(np.int8))
        step, zero = self.byte_scale
        inputs = rows, whole, step, self.constant(scale), zero, "", self.constant(bias)
        return self.add("MatMulIntegerToFloat", *inputs, domain=_CONTRIB)

    def finish(self, inputs: Mapping[str, int], outputs: Mapping[str, int]) -> Array:
        """Inputs and outputs are matrices, each named with its type."""
        ends = (
            [helper.make_tensor_value_info(name, kind, [None, None]) for name, kind in side.items()]
            for side in (inputs, outputs)
        )
        graph = helper.make_graph(self._nodes, "akaire", next(ends), next(ends), self._constants)
        # Old versions, which every release of the runtime reads.
        versions = [helper.make_opsetid("", 17), helper.make_opsetid(_CONTRIB, 1)]
        model = helper.make_model(graph, opset_imports=versions, ir_version=8)
        return np.frombuffer(model.SerializeToString(), np.uint8)


def dense(first: Mapping[str, Array], second: Mapping[str, Array] | None = None) -> Array:
    """A linear layer over an LSTM's states. With a second one after a ReLU, the outputs are those of both."""
    graph = _Writer()
    outputs = [graph.linear("rows", first["weight"], first["bias"])]
    if second:
        hidden = graph.add("Relu", outputs[0])
        outputs = [hidden, graph.add("Gemm", hidden, *map(graph.constant, (second["weight"].T, second["bias"])))]
    return graph.finish({"rows": _BYTES}, dict.fromkeys(outputs, _FLOATS))


def _step(weights: Mapping[str, Array], way: str) -> Array:
    weight = np.hstack([weights[f"weight_ih_l0{way}"] * INPUT_REACH, weights[f"weight_hh_l0{way}"]])
    bias = weights[f"bias_ih_l0{way}"] + weights[f"bias_hh_l0{way}"]
    graph = _Writer()
    joined = graph.add("Concat", "row", "state", axis=1)
    gates = zip(("Sigmoid", "Sigmoid", "Tanh", "Sigmoid"), np.split(weight, 4), np.split(bias, 4), strict=True)
    admit, keep, news, show = (graph.add(squash, graph.linear(joined, *gate)) for squash, *gate in gates)
    cell = graph.add("Add", graph.add("Mul", keep, "cell"), graph.add("Mul", admit, news))
    state = graph.add("QuantizeLinear", graph.add("Mul", show, graph.add("Tanh", cell)), *graph.byte_scale)
    return graph.finish({"row": _BYTES, "state": _BYTES, "cell": _FLOATS}, {state: _BYTES, cell: _FLOATS})


def bilstm(weights: Mapping[str, Array]) -> dict[str, Array]:
    """The arrays of a `BiLSTM`: a graph for one step in each direction."""
    size = np.array([weights["weight_hh_l0"].shape[1]])
    return {"forward": _step(weights, ""), "backward": _step(weights, "_reverse"), "size": size}


def layers(serialised: Array) -> list[dict[str, Array]]:
    """The weights of a graph's linear layers again, as far as eight bits have kept them."""
    graph = load_model_from_string(serialised.tobytes()).graph
    constants = {constant.name: numpy_helper.to_array(constant) for constant in graph.initializer}
    found = []
    for node in graph.node:
        if node.op_type in ("MatMulIntegerToFloat", "Gemm"):
            scale = 1 if node.op_type == "Gemm" else constants[node.input[3]]
            found.append({"weight": (constants[node.input[1]] * scale).T, "bias": constants[node.input[-1]]})
    return found


def bilstm_weights(arrays: Mapping[str, Array]) -> dict[str, Array]:
    """The reverse of `bilstm`."""
    weights: dict[str, Array] = {}
    for name, way in (("forward", ""), ("backward", "_reverse")):
        weight, bias = (np.concatenate([gate[part] for gate in layers(arrays[name])]) for part in ("weight", "bias"))
        inputs, states = np.hsplit(weight, [-int(arrays["size"][0])])
        weights |= {f"weight_ih_l0{way}": inputs / INPUT_REACH, f"weight_hh_l0{way}": states}
        weights |= {f"bias_ih_l0{way}": bias, f"bias_hh_l0{way}": bias * 0}
    return weights
