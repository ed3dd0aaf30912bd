"""The network of `analysis.ja.statistics.network` as PyTorch trains it, on two tasks at once.

Guessing each word from its two sides teaches the lower layer the language, from every word of the corpus.
Naming the slip in each word teaches the upper layer what errors look like.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from analysis.ja.statistics.edits import OTHER, Slip

# Sized so that 100,000 characters are read in about a second.
WIDTH, LOWER, UPPER = 128, 256, 128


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
