"""Estimating an n-gram model for `analysis.models.ngram`: absolute discounting, pruned by what each n-gram adds."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from tqdm import trange

from analysis.models import ngram
from analysis.models.bloomier import extend
from analysis.models.store import Array
from training.bloomier import pack

_DISCOUNT = 0.85


@dataclass
class _Order:
    """The n-grams of one length that occur at least twice. `prefix` and `suffix` index the order below."""

    hashes: Array
    prefix: Array
    suffix: Array
    probability: Array
    gain: Array


def _count(text: Array, symbols: Array, weights: Array, order: int) -> list[_Order]:
    counts = np.bincount(text, minlength=len(symbols))
    nothing = np.zeros(len(symbols), np.int32)
    hashes = extend(nothing.astype(np.uint64), symbols)
    gain = np.where(counts > 1, np.inf, 0.0)
    orders = [_Order(hashes, nothing, nothing, np.maximum(counts, 0.5) / len(text), gain)]
    ids = np.where(counts[text] > 1, text, -1).astype(np.int32)
    for n in trange(2, order + 1, desc="n-grams", unit="order"):
        below = orders[-1]
        wanted = (ids[:-1] >= 0) & (ids[1:] >= 0)
        if n > 2:
            wanted &= text[:-1] != ngram.BOUNDARY
        places = np.flatnonzero(wanted).astype(np.int32) + 1
        keys = ids[places - 1].astype(np.int64) * len(symbols) + text[places]
        places = places[np.argsort(keys)]
        keys.sort()
        starts = np.flatnonzero(np.diff(keys, prepend=-1))
        del keys
        longer = np.diff(starts, append=len(places))
        kept = longer > 1
        first = places[starts[kept]]
        prefix, suffix = ids[first - 1], ids[first]
        discounted = longer[kept] - _DISCOUNT
        left_over = counts - np.bincount(prefix, discounted, len(counts))
        probability = (discounted + left_over[prefix] * below.probability[suffix]) / counts[prefix]
        weight = np.add.reduceat(weights[places], starts)[kept] * discounted / longer[kept]
        gain = weight * np.abs(np.log(probability / below.probability[suffix]))
        hashes = extend(below.hashes[prefix], symbols[text[first]])
        orders.append(_Order(hashes, prefix, suffix, probability, gain))
        ids = np.full(len(text), -1, np.int32)
        ids[places] = np.repeat(np.where(kept, np.cumsum(kept) - 1, -1).astype(np.int32), longer)
        counts = longer[kept]
    return orders


def _pruned(orders: list[_Order], size: int) -> list[Array]:
    """Which n-grams stay. Each is worth as much as the best of those that need it."""
    for below, above in reversed(list(pairwise(orders))):
        np.maximum.at(below.gain, above.prefix, above.gain)
        np.maximum.at(below.gain, above.suffix, above.gain)
    gains = np.concatenate([order.gain for order in orders])
    threshold = np.partition(gains, -size)[-size] if len(gains) > size else 0.0
    return [order.gain > threshold for order in orders]


def _quantised(probabilities: Array, step: float, bits: int) -> Array:
    steps: Array = np.clip(np.round(-np.log(probabilities) / step), 0, 2**bits - 1).astype(np.uint32)
    return steps


def estimate(text: Array, symbols: Array, weights: Array, order: int, size: int) -> dict[str, Array]:
    """The arrays of an `NgramModel` with at most `size` n-grams.

    `text` indexes `symbols`, whose first is the boundary. `weights` says how much each place matters in pruning.
    """
    orders = _count(text, symbols.astype(np.uint64), weights, order)
    kept = _pruned(orders, size)
    records = []
    for n, this in enumerate(orders):
        backoff = np.ones(len(this.hashes))
        if n + 1 < order:
            above, stays = orders[n + 1], kept[n + 1]
            taken = np.bincount(above.prefix[stays], above.probability[stays], len(backoff))
            taken_below = np.bincount(above.prefix[stays], this.probability[above.suffix[stays]], len(backoff))
            backoff = np.maximum(1 - taken, 1e-6) / np.maximum(1 - taken_below, 1e-6)
        value = _quantised(this.probability, ngram.PROBABILITY_STEP, ngram.PROBABILITY_BITS) << ngram.BACKOFF_BITS
        value |= _quantised(backoff, ngram.BACKOFF_STEP, ngram.BACKOFF_BITS)
        records.append(value[kept[n]])
    hashes = np.concatenate([this.hashes[stays] for this, stays in zip(orders, kept, strict=True)])
    return {"order": np.array([order], np.uint8), "cells": pack(hashes, np.concatenate(records))}
