"""Training the network of `analysis.zh.network` on correct text: what stands between two sides, if anything does."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional
from tqdm import tqdm

from analysis.models import store
from analysis.models.store import Array
from analysis.zh.fluency import COMMON
from analysis.zh.lexicon import Lexicon
from training import graphs
from training.optimizers import Optimizers
from training.zh.corpus import weight

_WIDTH, _STATE, _HIDDEN = 128, 192, 384
_BATCH_SYMBOLS, _LONGEST, _NEGATIVES = 3072, 120, 512
_MATRIX_RATE, _OTHER_RATE = 0.006, 0.008
_WARM_UP, _DECAY_SHARE = 60, 0.7
_GAP_WEIGHT = 2.0


class _Network(nn.Module):
    def __init__(self, frequency: Tensor) -> None:
        super().__init__()
        self.vectors = nn.Parameter(torch.randn(len(frequency), _WIDTH) * 0.1)
        self.bias = nn.Parameter(frequency.clamp(min=-15))
        self.lstm = nn.LSTM(_WIDTH, _STATE, bidirectional=True)
        self.left, self.right = nn.Linear(_STATE, _HIDDEN), nn.Linear(_STATE, _HIDDEN, bias=False)
        self.blank, self.gap = nn.Linear(_HIDDEN, _WIDTH), nn.Linear(_HIDDEN, 1)
        self._chance = (0.7 * frequency.clamp(min=-15)).softmax(0)

    def losses(self, symbols: Tensor) -> Tensor:
        """Of guessing each symbol, and of telling a blank from two sides that meet. A column is a sentence."""
        states = self.lstm(functional.embedding(symbols, functional.rms_norm(self.vectors, (_WIDTH,), eps=1e-6)))[0]
        left, right = self.left(states[..., :_STATE]), self.right(states[..., _STATE:])
        apart, meeting = (left[:-2] + right[2:]).relu(), (left[:-1] + right[1:]).relu()
        telling = functional.softplus(-self.gap(apart).float()).mean()
        telling += functional.softplus(self.gap(meeting).float()).mean()

        blank, meant = self.blank(apart).flatten(0, 1), symbols[1:-1].flatten()
        own = (blank * functional.embedding(meant, self.vectors)).sum(1) + self.bias[meant]
        # The commonest symbols are always among the negatives, and the rest stand in for those not drawn.
        share = (self._chance * _NEGATIVES).clamp(max=1)
        drawn = (torch.rand(len(share)) < share).nonzero()[:, 0]
        others = (blank @ self.vectors[drawn].T).float() + (self.bias[drawn] - share[drawn].log())
        total = torch.logaddexp(own, others.masked_fill(meant[:, None] == drawn, -30).logsumexp(1))
        # Holding the sum near one lets a score stand for a log probability, with no softmax at run time.
        return torch.stack([(total - own + 0.1 * total**2).mean(), telling])

    def exported(self) -> dict[str, Array]:
        weights = {name: tensor.numpy() for name, tensor in self.state_dict().items()}
        hidden = {"weight": np.hstack([weights["left.weight"], weights["right.weight"]]), "bias": weights["left.bias"]}
        ends = {part: np.concatenate([weights[f"blank.{part}"], weights[f"gap.{part}"]]) for part in ("weight", "bias")}
        scale = np.abs(weights["vectors"]).max(1, keepdims=True) / 127
        return {
            **store.nest("lstm", graphs.bilstm(store.part("lstm", weights))),
            "blank": graphs.dense(hidden, ends),
            "vectors": np.round(weights["vectors"] / scale).astype(np.int8),
            "scale": scale,
            "bias": weights["bias"],
        }


def _batches(lexicon: Lexicon, sources: Mapping[str, Sequence[str]], random: np.random.Generator) -> Iterator[Array]:
    """Sentences of one length between boundaries, mixed by the weight of their sources, pass after pass."""
    texts = {name: lexicon.alphabet.fold(own, margin=1).symbols for name, own in sources.items() if own}
    text = np.minimum(np.concatenate(list(texts.values())), COMMON - 1)
    worth = np.repeat([weight(name) for name in texts], list(map(len, texts.values())))
    ends = np.flatnonzero(text == 0)
    waiting: dict[int, list[int]] = defaultdict(list)
    while True:
        copies = (worth[ends[:-1]] + random.random(len(ends) - 1)).astype(int) * (np.diff(ends) > 2)
        for n in random.permutation(np.repeat(np.arange(len(copies)), copies)).tolist():
            size = min(int(ends[n + 1] - ends[n]) + 1, _LONGEST)
            waiting[size].append(ends[n])
            if len(waiting[size]) * size >= _BATCH_SYMBOLS:
                yield text[np.arange(size)[:, None] + waiting.pop(size)]


def build(lexicon: Lexicon, sources: Mapping[str, Sequence[str]], steps: int, seed: int) -> dict[str, Array]:
    torch.manual_seed(seed)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    network = _Network(torch.tensor(lexicon.frequency[:COMMON], dtype=torch.float32))
    matrices = [p for name, p in network.named_parameters() if p.ndim == 2 and name not in ("vectors", "gap.weight")]
    optimizers = Optimizers(network, matrices, (_MATRIX_RATE, _OTHER_RATE), fused=True)
    has_bfloat16 = bool(torch.cpu.get_capabilities().get("avx512_bf16"))
    batches, average = _batches(lexicon, sources, np.random.default_rng(seed)), torch.zeros(2)
    progress = tqdm(range(1, steps + 1), "network", mininterval=5)
    for step in progress:
        with torch.autocast("cpu", torch.bfloat16, enabled=has_bfloat16):
            losses = network.losses(torch.from_numpy(next(batches)).long())
        torch.autograd.backward(losses[0] + _GAP_WEIGHT * losses[1])
        optimizers.step(min(step / _WARM_UP, 1, 0.02 + (1 - step / steps) / _DECAY_SHARE))
        average += (losses.detach() - average) / min(step, 200)
        progress.set_postfix_str(" ".join(f"{loss:.3f}" for loss in average), refresh=False)
    return network.exported()
