"""Collects the blocks and comments of a piece, as a markup's reader goes through it."""

import html
import re
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass

from analysis.markup.base import Comment, Piece
from analysis.prose import Block, BlockBuilder, Role
from analysis.span import Span

ENTITY = r"&(?:#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6}|[A-Za-z][A-Za-z0-9]{1,31});"

_WRAP_OR_LINE = re.compile(r"(\n)|[^\n]+")


@dataclass
class _Open:
    builder: BlockBuilder
    role: Role = Role.BODY
    quoted: bool = False
    level: int = 0


class Writer:
    """What the reader does not hand over is not prose."""

    def __init__(self, source: str) -> None:
        self.source = source
        self._open = _Open(BlockBuilder(source))
        self._interrupted: list[_Open] = []
        self._blocks: list[Block] = []
        self._comments: list[Comment] = []

    def text(self, start: int, end: int) -> None:
        """Take source as prose, with its line ends as wraps."""
        builder = self._open.builder
        for match in _WRAP_OR_LINE.finditer(self.source, start, end):
            (builder.wrap if match[1] else builder.padded)(*match.span())

    def scan(self, tokens: re.Pattern[str], take: Callable[[re.Match[str]], int], done: int = 0) -> None:
        """Take the rest of the source as prose, but for its tokens. `take` reads one, and says where to go on."""
        while token := tokens.search(self.source, done):
            self.text(done, token.start())
            done = take(token)
        self.text(done, len(self.source))

    def wrap(self, start: int, end: int) -> None:
        self._open.builder.wrap(start, end)

    def opaque(self, start: int, end: int) -> None:
        self._open.builder.opaque(start, end)

    def formula(self, start: int, end: int) -> None:
        self._open.builder.formula(start, end)

    def struck(self) -> None:
        self._open.builder.struck()

    def add(self, blocks: Iterable[Block]) -> None:
        """Blocks that were read apart from the open one."""
        self._blocks += blocks

    def character(self, start: int, end: int, character: str) -> None:
        if character == " ":
            self._open.builder.gap(start, end)
        else:
            self._open.builder.character(start, end, character)

    def entity(self, start: int, end: int) -> None:
        meaning = html.unescape(self.source[start:end])
        self.character(start, end, meaning.replace("\xa0", " ") if len(meaning) == 1 else "\ufffc")

    def comment(self, start: int, end: int, text: str) -> None:
        self._comments.append(Comment(Span(start, end), text))

    def begin(self, role: Role = Role.BODY, *, quoted: bool = False, level: int = 0) -> None:
        """End the block, and start one of this kind."""
        was = self._open
        if block := was.builder.build(was.role, quoted=was.quoted, level=was.level):
            self._blocks.append(block)
        self._open = _Open(BlockBuilder(self.source), role, quoted, level)

    def cut(self) -> None:
        """End the block, and start another of its kind."""
        self.begin(self._open.role, quoted=self._open.quoted, level=self._open.level)

    def interrupt(self, role: Role = Role.BODY, *, quoted: bool = False, level: int = 0) -> None:
        """Start a block in the middle of another, such as a footnote. After `resume`, the sentence goes on."""
        self._interrupted.append(self._open)
        self._open = _Open(BlockBuilder(self.source), role, quoted or self._open.quoted, level)

    def resume(self) -> None:
        self.cut()
        if self._interrupted:
            self._open = self._interrupted.pop()

    def piece(self, state: Hashable = None) -> Piece:
        for _ in range(len(self._interrupted) + 1):
            self.resume()
        self._blocks.sort(key=lambda block: block.runs[0].start)
        return Piece(tuple(self._blocks), tuple(self._comments), state)
