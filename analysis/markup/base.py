"""What a markup is: a way from source text to blocks of prose and comments."""

import re
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from analysis.limits import LONGEST_PARAGRAPH
from analysis.markup.long_paragraphs import parts
from analysis.markup.resuming import Scan, Stretch
from analysis.prose import Block
from analysis.span import Span

LINE_END = re.compile(r"\r\n|\r|\n")
"""The line ends of the protocol and of editors. `str.splitlines` knows more, and must not be used on a source."""

NEXT_PARAGRAPH = re.compile(r"[^\r\n]*+\s*+(?P<line>(?:[ \t]*+\S[^\r\n]*+(?:\r\n|\r|\n)?)*+)")

_MOST_SPARE_PIECES = 200


class Comment(NamedTuple):
    span: Span
    text: str


class Piece(NamedTuple):
    """A part of the source that was parsed by itself. Its offsets count from its own start."""

    blocks: tuple[Block, ...]
    comments: tuple[Comment, ...] = ()
    state: Any = None
    """What is still open at the end, in the markup's own terms."""


class Memo:
    """The pieces of one document's last parse, so that a keystroke parses one of them again."""

    def __init__(self) -> None:
        self._old: dict[Hashable, Piece] = {}
        self._new: dict[Hashable, Piece] = {}
        self._scans: dict[Hashable, Scan[Piece]] = {}
        self._scanned: dict[Hashable, Scan[Piece]] = {}
        self._spare = 0

    def piece(self, source: str, parse: Callable[..., Piece], *context: Hashable) -> Piece:
        """`parse(source, *context)`."""
        key = (source, context) if context else source
        piece = self._new[key] = self._old.get(key) or self._new.get(key) or _bounded(parse(source, *context))
        return piece

    def scan(
        self, source: str, start: int, read: Callable[[int], Stretch[Piece]], *context: Hashable
    ) -> list[tuple[int, Piece]]:
        """The pieces of all the stretches from `start` on. `context` is all that `read` knows besides the source."""
        key = start, context
        scan = self._scanned[key] = self._scans.get(key) or Scan()
        return scan.pieces(source, start, read)

    def forget_unused(self) -> None:
        self._scans, self._scanned = self._scanned, {}
        if not any(scan.resumed for scan in self._scans.values()):
            self._old, self._spare = self._new, 0
        else:
            # A scan that resumes does not say which pieces are still in use, so now and then one must start afresh.
            self._spare += 1 + len(self._new.keys() - self._old.keys())
            self._old.update(self._new)
            if self._spare > _MOST_SPARE_PIECES:
                self._scans = {}
        self._new = {}


def _bounded(piece: Piece) -> Piece:
    if all(len(block.prose.text) <= LONGEST_PARAGRAPH for block in piece.blocks):
        return piece
    blocks = (part for block in piece.blocks for part in parts(block))
    return piece._replace(blocks=tuple(sorted(blocks, key=lambda block: block.runs[0].start)))


@dataclass(frozen=True)
class Markup:
    name: str
    parse: Callable[[str, Memo], Iterable[tuple[int, Piece]]]
    """The pieces of a source in order, each with its offset."""
    next_line: re.Pattern[str] | None = None
    """Where a writer does not see the file's lines: matches at the end of a comment, and `line` is what comes next."""
    is_guess: bool = False
    """The file is of no known kind, and read as plain text only for want of better."""

    def may_be_code(self, source: str) -> bool:
        """If so, nothing is rewritten without being asked for: a string in code or data must stay as it is."""
        return self.is_guess or (self.name == "text" and source.startswith("#!"))
