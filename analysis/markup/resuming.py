"""Cutting an edited source again only around the edit: from just before it, until the cuts fall where they fell."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from typing import Generic, NamedTuple, TypeVar

from analysis.difference import unchanged_ends

T = TypeVar("T")

LOOKAHEAD = 16
"""How far past the end of a stretch a reader may look to decide that it ends there."""


class Stretch(NamedTuple, Generic[T]):
    """What a reader makes of the source from one cut to the next, without looking back."""

    length: int
    pieces: Sequence[tuple[int, T]]
    """Each with its offset in the stretch."""
    searched_on: bool = False
    """Whether it depends on all the rest of the source, as an opening mark does that nothing closes."""


class Scan(Generic[T]):
    """The stretches of one source, version after version."""

    def __init__(self) -> None:
        self._source = ""
        self._starts: list[int] = []
        self._stretches: list[Stretch[T]] = []
        self._first_searching: int | None = None
        self.resumed = False
        """Whether any stretch of the latest version was taken over."""

    def pieces(self, source: str, start: int, read: Callable[[int], Stretch[T]]) -> list[tuple[int, T]]:
        """`read` gives the stretch at an offset. It and `start` must mean the same for every version."""
        head, tail = unchanged_ends(self._source, source)
        kept = max(0, bisect_right(self._starts, head - LOOKAHEAD) - 1)
        if self._first_searching is not None:
            kept = min(kept, self._first_searching)
        starts, stretches, shift = self._starts[:kept], self._stretches[:kept], len(source) - len(self._source)
        at, self.resumed = self._starts[kept] if kept else start, kept > 0
        while at < len(source):
            if at >= len(source) - tail and (n := self._number_at(at - shift)) is not None:
                starts += [old + shift for old in self._starts[n:]]
                stretches += self._stretches[n:]
                self.resumed = True
                break
            starts.append(at)
            stretches.append(read(at))
            at += stretches[-1].length
        self._source, self._starts, self._stretches = source, starts, stretches
        self._first_searching = next((n for n in range(kept, len(stretches)) if stretches[n].searched_on), None)
        return [(at + offset, one) for at, some in zip(starts, stretches, strict=True) for offset, one in some.pieces]

    def _number_at(self, offset: int) -> int | None:
        n = bisect_left(self._starts, offset)
        return n if self._starts[n : n + 1] == [offset] else None
