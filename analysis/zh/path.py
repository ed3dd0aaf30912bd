"""The best path through a sentence: the text as written, except where a repair is worth its price."""

from bisect import bisect_left
from collections.abc import Sequence

from analysis.span import Span


def best_repairs(extents: Sequence[Span], gains: Sequence[float]) -> list[int]:
    """The repairs with the greatest total gain, of which none overlaps another: dynamic programming by their ends."""
    order = sorted((n for n, gain in enumerate(gains) if gain > 0), key=lambda n: extents[n].end)
    ends = [extents[n].end for n in order]
    best: list[tuple[float, list[int]]] = [(0.0, [])]
    for n in order:
        total, chosen = best[bisect_left(ends, extents[n].start + 1)]
        best.append(max(best[-1], (total + gains[n], [*chosen, n])))
    return best[-1][1]
