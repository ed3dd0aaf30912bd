"""Training the network: from nothing or from a shipped one, with checkpoints."""

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.utils.data import DataLoader, IterableDataset
from tqdm import tqdm

from analysis.ja.statistics.vocabulary import COMMON, Vocabulary
from analysis.models.store import Array
from training.ja import network_file
from training.ja.network import WIDTH, Network
from training.optimizers import Optimizers

_NEGATIVES = 768
_EMBEDDING_RATE, _MATRIX_RATE, _OTHER_RATE = 0.2, 0.005, 0.002
_LOSS_WEIGHTS = (1.0, 3.0, 6.0, 3.0)
_WARM_UP, _DECAY_SHARE = 100, 0.6
_SAVE_EVERY = 500
# A shipped network comes without AdaGrad's sums. They are measured over some steps, and taken for this many.
_MEASURED_STEPS, _ASSUMED_STEPS = 100, 4000


class Trainer:
    def __init__(self, vocabulary: Mapping[str, Array], seed: int) -> None:
        torch.manual_seed(seed)
        torch.set_num_threads(1)  # the other core miswrites sentences
        torch.set_flush_denormal(True)
        self._arrays, self.vocabulary = vocabulary, Vocabulary(vocabulary)
        self._network = Network()
        named = self._network.named_parameters()
        matrices = [p for name, p in named if p.ndim == 2 and min(p.shape) > 8 and "kana" not in name]
        self._optimizers = Optimizers(self._network, matrices, (_MATRIX_RATE, _OTHER_RATE))
        words, size = len(self.vocabulary.words), self.vocabulary.size
        self._table, self._squares = torch.randn(size, WIDTH + 1) * 0.03, torch.zeros(size)
        self._table[:words, WIDTH] = -torch.log(torch.arange(words) + 1.0) - 2
        # Words are numbered by frequency, so Zipf's law draws the negatives.
        self._chance = (torch.arange(words) + 20.0) ** -0.95
        self._chance /= self._chance.sum()
        self._cumulative = self._chance.cumsum(0)[:-1]
        self._rivals = torch.from_numpy(self.vocabulary.rivals.astype(np.int64))
        self._bfloat16 = bool(torch.cpu.get_capabilities().get("avx512_bf16"))
        self.steps_done = 0

    def revive(self, shipped: Mapping[str, Array], batches: Iterator[Tensor]) -> None:
        network_file.revive(shipped, self._network, self._table, self._arrays)
        for _ in range(_MEASURED_STEPS):
            self.step(next(batches), 0)
        rare_words = self._squares[min(COMMON, len(self._chance) // 2) : len(self._chance)]
        self._squares = (self._squares + rare_words.mean()) * (_ASSUMED_STEPS / _MEASURED_STEPS)

    def step(self, batch: Tensor, rate: float) -> Tensor:
        """Learn from one batch, at a share of the highest rate. Gives the losses."""
        batch = batch.transpose(0, 1).long()
        rows, negatives = batch[..., :4], torch.searchsorted(self._cumulative, torch.rand(_NEGATIVES))
        rivals = self._rivals[rows[1:-1, :, 0].flatten()]
        # Only the rows in use are copied and updated. Row 0, the padding of `rivals`, is always the first.
        used, places = torch.unique(torch.cat([rows.flatten(), rivals.flatten(), negatives]), return_inverse=True)
        row_places, rival_places, negative_places = places.split([rows.numel(), rivals.numel(), _NEGATIVES])
        part = self._table[used].requires_grad_()
        noise = negative_places, (self._chance[negatives] * _NEGATIVES).log()
        with torch.autocast("cpu", torch.bfloat16, enabled=self._bfloat16):
            losses = self._network.losses(
                part, row_places.view(rows.shape), rival_places.view(rivals.shape), batch[..., 4:], noise
            )
        torch.autograd.backward((losses * torch.tensor(_LOSS_WEIGHTS)).sum())
        self._optimizers.step(rate)
        assert part.grad is not None
        self._squares[used] += part.grad.square().mean(1)
        self._table[used] -= part.grad * (_EMBEDDING_RATE * rate / (self._squares[used, None].sqrt() + 1e-5))
        self.steps_done += rate > 0
        return losses.detach()

    def save(self, checkpoint: Path) -> None:
        state = {"network": self._network.state_dict(), "table": self._table, "squares": self._squares}
        progress = {"step": self.steps_done, "optimizers": [one.state_dict() for one in self._optimizers.each]}
        torch.save(state | progress, checkpoint.with_suffix(".tmp"))
        checkpoint.with_suffix(".tmp").replace(checkpoint)

    def load(self, checkpoint: Path) -> None:
        state = torch.load(checkpoint)
        self._network.load_state_dict(state["network"])
        self._table, self._squares, self.steps_done = state["table"], state["squares"], state["step"]
        for optimizer, saved in zip(self._optimizers.each, state["optimizers"], strict=True):
            optimizer.load_state_dict(saved)

    def exported(self) -> dict[str, Array]:
        return network_file.exported(self._network, self._table)


class _Batches(IterableDataset[Array]):
    def __init__(self, batches: Callable[[], Iterator[Array]]) -> None:
        self._batches = batches

    def __iter__(self) -> Iterator[Array]:
        return self._batches()


def train(
    trainer: Trainer, batches: Callable[[], Iterator[Array]], steps: int, checkpoint: Path, start: Mapping[str, Array]
) -> None:
    """Train up to `steps` steps: on from the checkpoint if there is one, or else from the shipped arrays `start`."""
    loader = iter(DataLoader(_Batches(batches), batch_size=None, num_workers=1, prefetch_factor=32))
    if checkpoint.exists():
        trainer.load(checkpoint)
    elif start:
        trainer.revive(start, loader)
    done, average = trainer.steps_done, torch.zeros(len(_LOSS_WEIGHTS))
    progress = tqdm(range(done + 1, steps + 1), "network", steps, initial=done, mininterval=5, smoothing=0.02)
    for step in progress:
        rate = min(step / _WARM_UP, 1, 0.02 + (1 - step / steps) / _DECAY_SHARE)
        average += (trainer.step(next(loader), rate) - average) / min(step - done, 200)
        progress.set_postfix_str(" ".join(f"{loss:.4f}" for loss in average), refresh=False)
        if step % _SAVE_EVERY == 0 or step == steps:
            trainer.save(checkpoint)
