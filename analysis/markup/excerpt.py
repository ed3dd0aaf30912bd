"""Text that a file keeps inside strings or comments: taken out to be read, and mapped back afterwards."""

import re
from collections.abc import Callable, Iterable, Iterator

from analysis.markup.base import Comment, Piece
from analysis.markup.long_paragraphs import part
from analysis.prose import Block, Prose, Quoting, Run
from analysis.span import Span


class Excerpt:
    def __init__(self, source: str) -> None:
        self._source = source
        self._pieces: list[str] = []
        self._runs: list[Run] = []
        self._length = 0

    @property
    def text(self) -> str:
        return "".join(self._pieces)

    def literal(self, start: int, end: int) -> None:
        self._add(self._source[start:end], Run(self._length, start, end, literal=True))

    def character(self, start: int, end: int, character: str) -> None:
        self._add(character, Run(self._length, start, end, literal=False))

    def unescaped(
        self, start: int, end: int, escapes: re.Pattern[str], meaning: Callable[[re.Match[str]], str]
    ) -> None:
        """The inside of a string. An escape means one character, or none."""
        for escape in escapes.finditer(self._source, start, end):
            self.literal(start, escape.start())
            self.character(*escape.span(), meaning(escape))
            start = escape.end()
        self.literal(start, end)

    def mapped(self, pieces: Iterable[tuple[int, Piece]], quoting: Quoting) -> Piece:
        """What was read in `text`, with the offsets of the source."""
        whole = Block(Prose(self.text), tuple(self._runs))
        blocks: list[Block] = []
        comments: list[Comment] = []
        for origin, piece in pieces:
            for block in piece.blocks:
                runs = tuple(outer for run in block.runs for outer in _outer_runs(whole, run, origin))
                blocks.append(
                    Block(block.prose, runs, quoting._replace(refused=quoting.refused or block.quoting.refused))
                )
            comments += (one._replace(span=whole.source(one.span.shifted(origin))) for one in piece.comments)
        return Piece(tuple(blocks), tuple(comments))

    def _add(self, text: str, run: Run) -> None:
        if text:
            self._pieces.append(text)
            self._runs.append(run)
            self._length += len(text)


def _outer_runs(whole: Block, run: Run, origin: int) -> Iterator[Run]:
    span = Span(run.start, run.end).shifted(origin)
    if run.literal:
        yield from (outer._replace(at=run.at + outer.at) for outer in part(whole, *span).runs)
    else:
        yield Run(run.at, *whole.source(span), literal=False)
