"""Filling a filter of `analysis.models.bloomier`."""

import numpy as np

from analysis.models import bloomier
from analysis.models.store import Array


def pack(hashes: Array, values: Array) -> Array:
    """By peeling: a key that has a cell to itself can be filled in after all the others."""
    hashes, first = np.unique(hashes, return_index=True)
    records = bloomier.check(hashes) << bloomier.VALUE_BITS | values[first].astype(np.uint32)
    size = int(1.23 * len(hashes) / 3 + 16) * 3
    while True:
        cells = bloomier.cells(hashes, size)
        keys, rounds = np.arange(len(hashes)), []
        degree = np.bincount(cells.ravel(), minlength=size).astype(np.int8)
        while len(keys):
            alone = degree[cells[:, keys]] == 1
            free = alone.any(0)
            if not free.any():
                break
            peeled = keys[free]
            rounds.append((peeled, cells[alone[:, free].argmax(0), peeled]))
            np.subtract.at(degree, cells[:, peeled].ravel(), np.int8(1))
            keys = keys[~free]
        if not len(keys):
            break
        size += 3 * (size // 300 + 1)
    table = np.zeros(size, "<u4")
    for peeled, own in reversed(rounds):
        table[own] = records[peeled] ^ np.bitwise_xor.reduce(table[cells[:, peeled]], 0)
    return np.append(table.view(np.uint8).reshape(-1, 4)[:, :3], np.uint8(0))
