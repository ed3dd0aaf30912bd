"""Training the network of `analysis.ja.statistics.network`, on two tasks at once.

Guessing each word from its two sides teaches the lower layer the language, from every word of the corpus.
Naming the slip in each word teaches the upper layer what errors look like.
"""

from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional
from torch.utils.data import DataLoader, IterableDataset
from tqdm import tqdm

from analysis.ja.statistics.edits import OTHER, Slip
from analysis.ja.statistics.vocabulary import Vocabulary
from analysis.models import store
from analysis.models.store import Array
from training import graphs

# Sized so that 100,000 characters are read in about a second.
WIDTH, LOWER, UPPER = 128, 256, 128
_NEGATIVES = 768
_EMBEDDING_RATE, _MATRIX_RATE, _OTHER_RATE = 0.2, 0.005, 0.002
_WARM_UP, _DECAY_SHARE = 100, 0.5
_SAVE_EVERY = 500


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.lower = nn.LSTM(WIDTH, LOWER, bidirectional=True)
        self.blank_hidden = nn.Linear(2 * LOWER, LOWER)
        self.blank = nn.Linear(LOWER, WIDTH)
        self.bridge = nn.Linear(2 * LOWER, WIDTH)
        self.fit = nn.Linear(3, WIDTH, bias=False)
        self.upper = nn.LSTM(WIDTH, UPPER, bidirectional=True)
        self.hidden = nn.Linear(2 * UPPER, UPPER)
        self.slip = nn.Linear(UPPER, len(Slip))
        self.kana = nn.Linear(UPPER, len(Slip) * (OTHER + 1))

    def losses(
        self, table: Tensor, rows: Tensor, rivals: Tensor, labels: Tensor, noise: tuple[Tensor, Tensor]
    ) -> Tensor:
        """`rows`, `rivals` and the first of `noise` index `table`, whose last column is a word's bias."""
        vectors, bias = table[:, :WIDTH].contiguous(), table[:, WIDTH]
        summed = functional.embedding_bag(rows.flatten(0, 1), vectors, mode="sum").view(*rows.shape[:2], WIDTH)
        embedded = functional.rms_norm(summed, (WIDTH,), eps=1e-6)
        lower = self.lower(embedded)[0]
        sides = torch.cat([lower[:-2, :, :LOWER], lower[2:, :, LOWER:]], 2)
        blank = self.blank(self.blank_hidden(sides).relu()).flatten(0, 1).float()

        words, slips = rows[1:-1, :, 0].flatten(), labels[..., 0]
        intact = (slips[1:-1].flatten() == Slip.NONE) | (slips[1:-1].flatten() == Slip.MISSING_BEFORE)
        affinity = (blank * functional.embedding(words, vectors)).sum(1)
        own = affinity + bias[words]
        negatives, log_chance = noise
        others = (blank @ vectors[negatives].T).float() + (bias[negatives] - log_chance)
        others = others.masked_fill(words[:, None] == negatives, -30)
        total = torch.logaddexp(own, others.logsumexp(1))
        # Holding the sum near one lets a word's score stand for its log probability, with no softmax at run time.
        guessing = (total - own + 0.05 * total**2)[intact].mean()

        contested = (rivals[:, 0] > 0).nonzero()[:, 0]
        chosen = rivals[contested]
        rival = (functional.embedding(chosen, vectors) * blank[contested, None]).sum(2) + bias[chosen]
        against = rival.masked_fill(chosen == 0, -60).logsumexp(1) - own[contested]
        choosing = (functional.softplus(against) * intact[contested]).sum() / len(words)
        margin = torch.zeros_like(own).index_put((contested,), (against + 5).clamp(min=0))
        fit = (torch.stack([own + 5, affinity, margin], 1).detach() / 4).view(len(sides), -1, 3)

        upper = self.upper(embedded + self.bridge(lower) + self.fit(functional.pad(fit, (0, 0, 0, 0, 1, 1))))[0]
        hidden = self.hidden(upper).relu()
        naming = functional.cross_entropy(self.slip(hidden).flatten(0, 1).float(), slips.flatten())
        wrong = slips > 0
        kana = self.kana(hidden[wrong]).float().view(-1, len(Slip), OTHER + 1)
        kana = kana[torch.arange(len(kana)), slips[wrong]]
        mending = functional.cross_entropy(kana, labels[..., 1][wrong], reduction="sum") / slips.numel()
        return torch.stack([guessing, choosing, naming, mending])


class _Batches(IterableDataset[Array]):
    def __init__(self, batches: Callable[[], Iterator[Array]]) -> None:
        self._batches = batches

    def __iter__(self) -> Iterator[Array]:
        return self._batches()


def train(
    batches: Callable[[], Iterator[Array]], vocabulary: Vocabulary, steps: int, seed: int, checkpoint: Path
) -> None:
    """Train up to `steps` steps, going on from the checkpoint if there is one."""
    torch.manual_seed(seed)
    torch.set_num_threads(1)  # the other core miswrites sentences
    torch.set_flush_denormal(True)
    network = Network()
    matrices = [p for name, p in network.named_parameters() if p.ndim == 2 and min(p.shape) > 8 and "kana" not in name]
    rest = [p for p in network.parameters() if all(p is not matrix for matrix in matrices)]
    optimizers = [
        torch.optim.Muon(matrices, weight_decay=0.03, ns_steps=3, adjust_lr_fn="match_rms_adamw"),
        torch.optim.Adam(rest, betas=(0.9, 0.99)),
    ]
    words = len(vocabulary.words)
    table, squares = torch.randn(vocabulary.size, WIDTH + 1) * 0.03, torch.zeros(vocabulary.size)
    table[:words, WIDTH] = -torch.log(torch.arange(words) + 1.0) - 2
    done = 0
    if checkpoint.exists():
        state = torch.load(checkpoint)
        network.load_state_dict(state["network"])
        table, squares, done = state["table"], state["squares"], state["step"]
        for optimizer, saved in zip(optimizers, state["optimizers"], strict=True):
            optimizer.load_state_dict(saved)
    # Words are numbered by frequency, so Zipf's law draws the negatives.
    chance = (torch.arange(words) + 20.0) ** -0.95
    chance /= chance.sum()
    all_rivals = torch.from_numpy(vocabulary.rivals.astype(np.int64))
    bfloat16 = bool(torch.cpu.get_capabilities().get("avx512_bf16"))
    weights, average = torch.tensor([1.0, 3.0, 6.0, 3.0]), torch.zeros(4)
    loader = DataLoader(_Batches(batches), batch_size=None, num_workers=1, prefetch_factor=32)
    progress = tqdm(range(done + 1, steps + 1), "network", steps, initial=done, mininterval=5, smoothing=0.02)
    for step, batch in zip(progress, loader, strict=False):
        batch = batch.transpose(0, 1).long()
        rows, negatives = batch[..., :4], torch.multinomial(chance, _NEGATIVES, replacement=True)
        rivals = all_rivals[rows[1:-1, :, 0].flatten()]
        # Only the rows in use are copied and updated. Row 0, the padding of `rivals`, is always the first.
        used, places = torch.unique(torch.cat([rows.flatten(), rivals.flatten(), negatives]), return_inverse=True)
        row_places, rival_places, negative_places = places.split([rows.numel(), rivals.numel(), _NEGATIVES])
        part = table[used].requires_grad_()
        noise = negative_places, (chance[negatives] * _NEGATIVES).log()
        with torch.autocast("cpu", torch.bfloat16, enabled=bfloat16):
            losses = network.losses(
                part, row_places.view(rows.shape), rival_places.view(rivals.shape), batch[..., 4:], noise
            )
        torch.autograd.backward((losses * weights).sum())
        nn.utils.clip_grad_norm_(network.parameters(), 2.0)
        rate = min(step / _WARM_UP, 1, 0.02 + (1 - step / steps) / _DECAY_SHARE)
        for optimizer, peak in zip(optimizers, (_MATRIX_RATE, _OTHER_RATE), strict=True):
            optimizer.param_groups[0]["lr"] = peak * rate
            optimizer.step()
            optimizer.zero_grad()
        assert part.grad is not None
        squares[used] += part.grad.square().mean(1)
        table[used] -= part.grad * (_EMBEDDING_RATE * rate / (squares[used, None].sqrt() + 1e-5))
        average += (losses.detach() - average) / min(step - done, 200)
        progress.set_postfix_str(" ".join(f"{loss:.4f}" for loss in average), refresh=False)
        if step % _SAVE_EVERY == 0 or step == steps:
            state = {"network": network.state_dict(), "table": table, "squares": squares, "step": step}
            torch.save(state | {"optimizers": [o.state_dict() for o in optimizers]}, checkpoint.with_suffix(".tmp"))
            checkpoint.with_suffix(".tmp").replace(checkpoint)


def export(checkpoint: Path) -> dict[str, Array]:
    """The arrays of the shipped network. Embeddings are in eight bits, with a scale a row."""
    state = torch.load(checkpoint)
    weights = {name: tensor.numpy() for name, tensor in state["network"].items()}
    table = state["table"].numpy()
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
        "bias": table[:, WIDTH],
    }
