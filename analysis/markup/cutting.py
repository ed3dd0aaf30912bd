"""Cutting a source into pieces that parse alone, given only the state that the piece before left.

The readers of the markups are our own because the established parsers either keep no positions inside a paragraph
(docutils), or stop at or swallow half-typed text, and none can parse one paragraph again.
"""

import re
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass

from analysis.markup.base import Memo, Piece

BLANK_LINES = r"\n(?:[ \t]*+\n)++"

_FRONT_MATTER = re.compile(
    r"(---|\+\+\+)[ \t]*+\n++(?=[^\n]*[:=]|#).*?\n(?:\1|\.\.\.)[ \t]*+(?![^\n])"
    # Still being typed.
    r"|---[ \t]*+(?:\n[A-Za-z_-]++:[^\n]*+(?:\n[ -][^\n]*+)*+)++",
    re.DOTALL,
)


def after_front_matter(source: str) -> int:
    return front_matter.end() if (front_matter := _FRONT_MATTER.match(source)) else 0


def unix(source: str) -> str:
    """The source with LF for every line end and all offsets as they were: the CR of a CRLF becomes a space."""
    return source.replace("\r\n", " \n").replace("\r", "\n") if "\r" in source else source


class Finder:
    """Looks for closing marks from left to right, and never through the same stretch twice for the same mark."""

    def __init__(self, source: str) -> None:
        self.source = source
        self._found: dict[str, re.Match[str] | None] = {}

    def find(self, pattern: str, start: int) -> re.Match[str] | None:
        if pattern not in self._found or ((last := self._found[pattern]) and last.start() < start):
            self._found[pattern] = re.compile(pattern).search(self.source, start)
        return self._found[pattern]

    def end(self, pattern: str, start: int) -> int | None:
        return match.end() if (match := self.find(pattern, start)) else None


@dataclass(frozen=True)
class Cutter:
    read: Callable[..., Piece]
    """Takes a piece of source, with LF line ends, and a state."""
    initial: Hashable
    marks: re.Pattern[str]
    """A match without groups is where a piece ends. Any other opens something that must stay in one piece."""
    end_of: Callable[[re.Match[str], Finder], int | None] = lambda opening, _: opening.end()
    """Where that thing ends. If nothing closes it, it is half-typed, and reaches only to the end of its piece."""
    front_matter: bool = False

    def __call__(self, source: str, memo: Memo) -> Iterator[tuple[int, Piece]]:
        source = unix(source)
        finder, search, state = Finder(source), self.marks.search, self.initial
        start = place = after_front_matter(source) if self.front_matter else 0
        while start < len(source):
            mark = search(source, place)
            place = mark.end() if mark else len(source)
            if mark and mark.lastindex:
                place = self.end_of(mark, finder) or place
                continue
            piece = memo.piece(source[start:place], self.read, state)
            yield start, piece
            start, state = place, piece.state


def pairs(source: str, marks: re.Pattern[str], start: int = 0, end: int | None = None) -> dict[int, int]:
    """For each `{` or `[` among the marks, the offset of the one that closes it. A `}` closes the `[` inside it too."""
    closings: dict[int, int] = {}
    braces: list[tuple[int, list[int]]] = []
    brackets: list[int] = []
    for mark in marks.finditer(source, start, len(source) if end is None else end):
        if mark[0] == "{":
            braces.append((mark.start(), brackets))
            brackets = []
        elif mark[0] == "}" and braces:
            opening, brackets = braces.pop()
            closings[opening] = mark.start()
        elif mark[0] == "[":
            brackets.append(mark.start())
        elif mark[0] == "]" and brackets:
            closings[brackets.pop()] = mark.start()
    return closings
