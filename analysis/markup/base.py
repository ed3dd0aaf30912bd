"""What a markup is: a way from source text to blocks of prose and comments."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from analysis.prose import Block
from analysis.span import Span

LINE_END = re.compile(r"\r\n|\r|\n")
"""The line ends of the protocol and of editors. `str.splitlines` knows more, and must not be used on a source."""


class Comment(NamedTuple):
    span: Span
    text: str


class Piece(NamedTuple):
    """A part of the source that was parsed by itself. Its offsets count from its own start."""

    blocks: tuple[Block, ...]
    comments: tuple[Comment, ...] = ()
    awaits: str = ""
    """The closing mark of a construct that is still open at the end."""


class Memo:
    """The pieces of one document's last parse, so that a keystroke parses one of them again."""

    def __init__(self) -> None:
        self._old: dict[str, Piece] = {}
        self._new: dict[str, Piece] = {}

    def piece(self, source: str, parse: Callable[[str], Piece]) -> Piece:
        piece = self._new[source] = self._old.get(source) or self._new.get(source) or parse(source)
        return piece

    def forget_unused(self) -> None:
        self._old, self._new = self._new, {}


@dataclass(frozen=True)
class Markup:
    name: str
    extensions: tuple[str, ...]
    language_ids: tuple[str, ...]
    """What editors call it."""
    parse: Callable[[str, Memo], Iterable[tuple[int, Piece]]]
    """The pieces of a source in order, each with its offset."""
    comment: str = ""
    """A comment that fills a line, with `{}` for its text; empty if the markup has none."""
