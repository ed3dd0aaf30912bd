"""What the network and the attested runs say of an edit, once the text around it is read again as mended."""

import numpy as np

from analysis.models.store import Array
from analysis.zh.attested import LENGTHS
from analysis.zh.batch import Batch
from analysis.zh.edits import WIDEST, Edits

_REACH = 6
_LIKELY = slice(2048)


def _mended(batch: Batch, edits: Edits) -> tuple[Array, Array]:
    """How well the new symbols fit, and two on each side; and how open the joints before and after them are."""
    network, added = batch.models.network, edits.added[:, None]
    rows = np.pad(edits.windows(batch.symbols, _REACH), ((0, 0), (1, 0)))
    symbols, start = rows.ravel(), np.arange(len(rows))[:, None] * rows.shape[1] + 1 + _REACH
    sides = network.read(symbols)
    at = _around(start, added).ravel()
    fits = network.fits(network.blanks(sides, at - 1, at + 1).vectors, symbols[at]) * (symbols[at] > 0)
    joints = np.hstack([start, start + added]).ravel()
    return fits.reshape(len(rows), -1), network.blanks(sides, joints - 1, joints).is_open.reshape(-1, 2)


def _around(start: Array, length: Array) -> Array:
    """The first two places of each stretch, the two before it and the two after it."""
    return np.hstack([start, start + 1, start - 1, start - 2, start + length, start + length + 1])


def by_network(batch: Batch, edits: Edits) -> list[Array]:
    network, reading, start = batch.models.network, batch.reading, edits.start
    now, open_now = _mended(batch, edits)
    was = reading.own[_around(start[:, None], edits.removed[:, None])]
    open_was = reading.before.is_open[np.column_stack([start, start + edits.removed])]
    now[:, :WIDEST] *= np.arange(WIDEST) < edits.added[:, None]
    was[:, :WIDEST] *= np.arange(WIDEST) < edits.removed[:, None]
    gains = now - was
    inside, beside, total = gains[:, :WIDEST].sum(1), gains[:, WIDEST:].sum(1), gains.sum(1)
    blank = np.where(edits.removed[:, None] > 0, reading.instead.vectors[start], reading.before.vectors[start])
    best_guess = network.guesses(blank, _LIKELY).max(1)
    sizes = np.maximum(np.bincount(batch.sentence, batch.symbols > 0), 1)
    ease = (np.bincount(batch.sentence, reading.own) / sizes)[batch.sentence[start]]
    return [
        *(was, now, gains[:, WIDEST:], inside, beside, total, total / 2 - edits.cost, now.sum(1), now.min(1)),
        *(open_was, open_now, open_was.max(1) - open_now.max(1), reading.instead.is_open[start]),
        *(best_guess, best_guess - now[:, 0], best_guess - was[:, 0], ease),
        network.kinship(batch.symbols[start], edits.new[:, 0]),
    ]


def by_attestation(batch: Batch, edits: Edits) -> list[Array]:
    """How many of the pairs and triples that the edit touches are unheard of, without it and with it."""
    columns = []
    for length in LENGTHS:
        unheard = []
        for side in (edits.undone(batch.symbols), edits):
            found = batch.models.attested.has(side.windows(batch.symbols, length - 1), length)
            unheard.append((~found & (np.arange(found.shape[1]) < side.added[:, None] + length - 1)).sum(1))
        columns += [*unheard, unheard[0] - unheard[1]]
    return columns
