"""Where two versions of a long sequence differ."""

from collections.abc import Callable, Sequence


def _agreement(most: int, agree: Callable[[int, int], bool]) -> int:
    """How far two sequences agree. Halving lets whole slices be compared, which no loop in Python can match."""
    least = 0
    while least < most:
        middle = (least + most + 1) // 2
        least, most = (middle, most) if agree(least, middle) else (least, middle - 1)
    return least


def unchanged_ends(old: Sequence[object], new: Sequence[object]) -> tuple[int, int]:
    """How many items are as they were at the start, and how many of the rest at the end."""
    m, n = len(old), len(new)
    head = _agreement(min(m, n), lambda i, j: old[i:j] == new[i:j])
    return head, _agreement(min(m, n) - head, lambda i, j: old[m - j : m - i] == new[n - j : n - i])
