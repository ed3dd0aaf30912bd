"""Cutting work into batches by its size."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")


def batches(items: Iterable[T], size: int, length: Callable[[T], int]) -> Iterator[list[T]]:
    """The items in order. A batch ends with the item that brings its length to `size`."""
    batch: list[T] = []
    filled = 0
    for item in items:
        batch.append(item)
        filled += length(item)
        if filled >= size:
            yield batch
            batch, filled = [], 0
    if batch:
        yield batch
