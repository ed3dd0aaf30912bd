"""A stretch of text."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol


class Located(Protocol):
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


class Span(NamedTuple):
    """Code points from `start` up to, but not including, `end`."""

    start: int
    end: int

    @classmethod
    def of(cls, thing: Located) -> "Span":
        return cls(thing.start, thing.end)

    @classmethod
    def over(cls, things: Sequence[Located]) -> "Span":
        return cls(things[0].start, things[-1].end)

    def shifted(self, offset: int) -> "Span":
        return Span(self.start + offset, self.end + offset)

    def overlaps(self, other: Located) -> bool:
        return self.start < other.end and other.start < self.end

    def covers(self, other: Located) -> bool:
        return self.start <= other.start and other.end <= self.end

    def cut(self, text: str) -> str:
        return text[self.start : self.end]
