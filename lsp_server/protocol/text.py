"""A document's text, and all arithmetic between its offsets and the protocol's positions.

pygls' own document also breaks lines at U+2028, VT and FF, which the protocol does not, and takes milliseconds a
position on a long text.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from lsprotocol.types import Position, Range

from analysis.markup.base import LINE_END

# A column further right than this is counted from a checkpoint, so that one endless line is not quadratic.
_BLOCK = 512
_ASTRAL = re.compile("[\U00010000-\U0010ffff]+")


@dataclass(frozen=True, slots=True)
class Edit:
    """The characters `start`..`end` of a text gave way to `inserted`."""

    start: int
    end: int
    inserted: str

    @property
    def new_end(self) -> int:
        return self.start + len(self.inserted)

    def moved(self, offset: int) -> int:
        """Where the character at `offset` is afterwards; a replaced one is at the start of its replacement."""
        return offset + self.new_end - self.end if offset >= self.end else min(offset, self.start)


class Text:
    """One version of a document. Positions outside it are clamped, as the protocol asks."""

    def __init__(self, source: str, encoding: str = "utf-16", line_starts: list[int] | None = None) -> None:
        self.source = source
        self.encoding = encoding
        self._line_starts = line_starts or [0, *(match.end() for match in LINE_END.finditer(source))]

    def line_and_column(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self._line_starts, offset) - 1
        start = self._line_starts[line]
        if offset - start <= _BLOCK:
            return line, self._units(self.source[start:offset])
        return line, self._units_before(offset) - self._units_before(start)

    def range(self, start: int, end: int) -> Range:
        return Range(Position(*self.line_and_column(start)), Position(*self.line_and_column(end)))

    def corners(self, start: int, end: int) -> tuple[int, int, int, int]:
        """The line and column of each end, for the answers that hold thousands of ranges."""
        starts = self._line_starts
        line = bisect_right(starts, start) - 1
        if line not in self._wide_lines and (line + 1 == len(starts) or end < starts[line + 1]):
            return line, start - starts[line], line, end - starts[line]
        return *self.line_and_column(start), *self.line_and_column(end)

    def json_range(self, start: int, end: int) -> dict[str, dict[str, int]]:
        first, left, last, right = self.corners(start, end)
        return {"start": {"line": first, "character": left}, "end": {"line": last, "character": right}}

    def offset(self, position: Position) -> int:
        """The offset of the character at, or around, a position."""
        return self._locate(position)[0]

    def line_around(self, offset: int) -> tuple[int, int]:
        """The start and end of the line that holds `offset`, without its line end."""
        return self._line(bisect_right(self._line_starts, offset) - 1)

    def edit(self, replaced: Range, inserted: str) -> Edit:
        """A change from the editor, in offsets."""
        (start, cuts_first), (end, cuts_last) = sorted((self._locate(replaced.start), self._locate(replaced.end)))
        if self.encoding == "utf-16":
            # The editor can cut a surrogate pair and keep half. Dropping that half would shift the rest of the line.
            if cuts_first:
                inserted = _halves(self.source[start])[0] + inserted
            if cuts_last:
                inserted += _halves(self.source[end])[1]
                end += 1
            inserted = inserted.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "surrogatepass")
        return Edit(start, end, inserted)

    def after(self, edit: Edit) -> "Text":
        source = self.source[: edit.start] + edit.inserted + self.source[edit.end :]
        # Line ends that touch the edit are looked for again: it may have joined or parted a CR and an LF.
        kept = self._line_starts[: max(1, bisect_left(self._line_starts, edit.start))]
        near = LINE_END.finditer(source, max(0, edit.start - 1), edit.new_end + 2)
        found = [match.end() for match in near if match.end() <= edit.new_end + 1]
        shift = edit.new_end - edit.end
        later = [start + shift for start in self._line_starts[bisect_right(self._line_starts, edit.end + 1) :]]
        text = Text(source, self.encoding, kept + found + later)
        if self.encoding != "utf-8":
            # The lines before and after the edit are as wide as they were, and need no second look.
            added = len(text._line_starts) - len(self._line_starts)
            first, last = len(kept) - 1, len(kept) + len(found) - 1
            moved = {n if n < first else n + added for n in self._wide_lines if not first <= n <= last - added}
            text._wide_lines = moved | text._wide_among(kept[-1], later[0] if later else len(source))
        return text

    def _line(self, line: int) -> tuple[int, int]:
        start = self._line_starts[line]
        if line + 1 == len(self._line_starts):
            return start, len(self.source)
        after = self._line_starts[line + 1]
        return start, after - (2 if self.source.endswith("\r\n", start, after) else 1)

    def _locate(self, position: Position) -> tuple[int, bool]:
        """The offset of a position, and whether it points into the middle of that character."""
        if position.line >= len(self._line_starts):
            return len(self.source), False
        start, end = self._line(position.line)
        offsets = range(start, min(end, start + position.character) + 1)
        offset = offsets[bisect_right(offsets, position.character, key=lambda at: self.line_and_column(at)[1]) - 1]
        return offset, offset < end and self.line_and_column(offset)[1] < position.character

    def _units(self, text: str) -> int:
        if self.encoding == "utf-16":
            return len(text.encode("utf-16-le", "surrogatepass")) // 2
        return len(text.encode("utf-8", "surrogatepass")) if self.encoding == "utf-8" else len(text)

    def _units_before(self, offset: int) -> int:
        block = offset // _BLOCK
        return self._checkpoints[block] + self._units(self.source[block * _BLOCK : offset])

    @cached_property
    def _wide_lines(self) -> Collection[int]:
        """Those in which a column may not be a count of characters."""
        if self.encoding == "utf-8":
            return range(len(self._line_starts))
        return self._wide_among(0, len(self.source))

    def _wide_among(self, start: int, end: int) -> set[int]:
        if self._units(self.source[start:end]) == end - start:  # many times quicker than the search
            return set()
        found = _ASTRAL.finditer(self.source, start, end)
        return {bisect_right(self._line_starts, match.start()) - 1 for match in found}

    @cached_property
    def _checkpoints(self) -> list[int]:
        blocks = (self.source[start : start + _BLOCK] for start in range(0, len(self.source), _BLOCK))
        return list(accumulate(map(self._units, blocks), initial=0))


def _halves(character: str) -> tuple[str, str]:
    high, low = divmod(ord(character) - 0x10000, 0x400)
    return chr(0xD800 + high), chr(0xDC00 + low)
