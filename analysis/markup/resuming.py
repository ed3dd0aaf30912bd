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
        self._searched_on: list[bool] = []
        self._origins: list[int] = []
        self._pieces: list[T] = []
        self.resumed = False
        """Whether any stretch of the latest version was taken over."""

    def pieces(self, source: str, start: int, read: Callable[[int], Stretch[T]]) -> list[tuple[int, T]]:
        """`read` gives the stretch at an offset. It and `start` must mean the same for every version."""
        head, tail = unchanged_ends(self._source, source)
        kept = max(0, bisect_right(self._starts, head - LOOKAHEAD) - 1)
        if True in self._searched_on[:kept]:
            kept = self._searched_on.index(True)
        at, self.resumed = self._starts[kept] if kept else start, kept > 0
        before, shift = bisect_left(self._origins, at), len(source) - len(self._source)
        starts, searched_on = self._starts[:kept], self._searched_on[:kept]
        origins, pieces = self._origins[:before], self._pieces[:before]
        while at < len(source):
            if at >= len(source) - tail and (n := self._number_at(at - shift)) is not None:
                after, self.resumed = bisect_left(self._origins, at - shift), True
                starts += map(shift.__add__, self._starts[n:])
                searched_on += self._searched_on[n:]
                origins += map(shift.__add__, self._origins[after:])
                pieces += self._pieces[after:]
                break
            stretch = read(at)
            starts.append(at)
            searched_on.append(stretch.searched_on)
            origins += (at + offset for offset, _ in stretch.pieces)
            pieces += (piece for _, piece in stretch.pieces)
            at += stretch.length
        self._source, self._starts, self._searched_on = source, starts, searched_on
        self._origins, self._pieces = origins, pieces
        return list(zip(origins, pieces, strict=True))

    def _number_at(self, offset: int) -> int | None:
        n = bisect_left(self._starts, offset)
        return n if self._starts[n : n + 1] == [offset] else None
