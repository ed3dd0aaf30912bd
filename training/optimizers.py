"""How the networks of all languages learn: Muon for their matrices, and Adam for the rest."""

from collections.abc import Sequence

import torch
from torch import Tensor, nn

_LARGEST_GRADIENT = 2.0


class Optimizers:
    def __init__(
        self, network: nn.Module, matrices: Sequence[Tensor], peaks: tuple[float, float], *, fused: bool | None = None
    ) -> None:
        """`peaks` are the highest rates, for the matrices and for the rest."""
        self._network, self._peaks = network, peaks
        rest = [p for p in network.parameters() if all(p is not matrix for matrix in matrices)]
        self.each = [
            torch.optim.Muon(matrices, weight_decay=0.03, ns_steps=3, adjust_lr_fn="match_rms_adamw"),
            torch.optim.Adam(rest, betas=(0.9, 0.99), fused=fused),
        ]

    def step(self, rate: float) -> None:
        """Follow the gradients, at a share of the highest rates."""
        nn.utils.clip_grad_norm_(self._network.parameters(), _LARGEST_GRADIENT)
        for optimizer, peak in zip(self.each, self._peaks, strict=True):
            optimizer.param_groups[0]["lr"] = peak * rate
            optimizer.step()
            optimizer.zero_grad()
