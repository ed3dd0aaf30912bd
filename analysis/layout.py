"""The paragraphs of a document in their places, version after version."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from analysis.difference import unchanged_ends
from analysis.prose import Block
from analysis.span import Span
from analysis.structure import Paragraph


@dataclass(eq=False, slots=True)
class Placed:
    """A paragraph where it stands. Identical paragraphs share one `Paragraph`.

    It lasts until its own text is edited, so what is known of it can be kept. Edits above it move it.
    """

    number: int
    paragraph: Paragraph
    block: Block
    origin: int
    """What the block's source offsets count from."""
    elsewhere: str = ""
    """For a place in another file of the project, that file and the line."""

    def source(self, span: Span) -> Span:
        return self.block.source(span).shifted(self.origin)

    def source_offsets(self, start: int, end: int) -> tuple[int, int]:
        """`source` for the views that ask it of every word; most lie in one stretch without markup."""
        runs = self.block.runs
        n = bisect_right(runs, (start + 1,)) - 1
        at, first, last, literal = runs[n]
        if literal and start < end <= at + last - first:
            return self.origin + first + start - at, self.origin + first + end - at
        return self.source(Span(start, end))

    @property
    def extent(self) -> Span:
        return self.source(Span(0, len(self.paragraph.text)))


class Change(NamedTuple):
    gone: list[Placed]
    came: list[Placed]


class Layout:
    def __init__(self) -> None:
        self.paragraphs: list[Placed] = []
        self._blocks: list[Block] = []

    def new_among(self, blocks: list[Block]) -> list[Block]:
        """The stretch of a version's blocks outside which all are placed already."""
        head, tail = unchanged_ends(self._blocks, blocks)
        return blocks[head : len(blocks) - tail]

    def rearrange(self, blocks: list[Block], paragraph_at: Callable[[int], Paragraph]) -> Change:
        """Take in a version's blocks. The paragraphs that stay keep their order, and their numbers until `move`."""
        head, tail = unchanged_ends(self._blocks, blocks)
        old = self.paragraphs[head : len(self.paragraphs) - tail]
        # Between two edits far apart, most paragraphs stay too.
        waiting: dict[Block, list[Placed]] = {}
        for placed in reversed(old):
            waiting.setdefault(placed.block, []).append(placed)
        middle, came, passed = [], [], -1
        for number, block in enumerate(blocks[head : len(blocks) - tail], head):
            alike = waiting.get(block, []) if waiting else []
            while alike and alike[-1].number <= passed:
                alike.pop()
            if alike:
                middle.append(alike.pop())
                passed = middle[-1].number
            else:
                middle.append(Placed(number, paragraph_at(number), block, 0))
                came.append(middle[-1])
        self._blocks = blocks
        self.paragraphs = self.paragraphs[:head] + middle + self.paragraphs[head + len(old) :]
        staying = set(middle)
        return Change([placed for placed in old if placed not in staying], came)

    def move(self, origins: list[int]) -> None:
        for number, placed in enumerate(self.paragraphs):
            placed.number, placed.origin = number, origins[number]
