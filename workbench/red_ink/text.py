"""Where comments and changes fall in a Word document's text, and its runs cut at those places."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from analysis.difference import unchanged_ends
from analysis.markup.docx.package import Package, local
from analysis.markup.docx.paragraphs import LINE_BREAK, Editable, Paragraph, Stretch
from analysis.prose import OPAQUE
from analysis.span import Span
from workbench.red_ink.pen import Pen

_NO_PLAIN_TEXT = re.compile(f"[\0-\x1f{LINE_BREAK}{OPAQUE}]")

_Splice = tuple[int, int, str]
"""Bytes of a part, and what replaces them."""


@dataclass
class _Ink:
    """What falls in one stretch, by offsets in its text."""

    starts: defaultdict[int, list[int]] = field(default_factory=lambda: defaultdict(list))
    ends: defaultdict[int, list[int]] = field(default_factory=lambda: defaultdict(list))
    """The numbers of comments."""
    deleted: set[int] = field(default_factory=set)
    inserted: dict[int, str] = field(default_factory=dict)


class MarkedText:
    def __init__(self, paragraphs: Sequence[Paragraph]) -> None:
        self._text = "\n".join(paragraph.text for paragraph in paragraphs)
        self._stretches: list[Stretch] = []
        self._starts: list[int] = []
        start = 0
        for paragraph in paragraphs:
            for stretch in paragraph.stretches:
                self._stretches.append(stretch)
                self._starts.append(start)
                start += len(stretch.text)
            start += 1
        self._ink: defaultdict[int, _Ink] = defaultdict(_Ink)
        """By the number of the stretch."""
        self._changed: set[int] = set()

    def _at(self, offset: int) -> tuple[int, int]:
        """The stretch that holds a character, and its offset there."""
        number = max(0, bisect_right(self._starts, offset) - 1)
        return number, min(offset - self._starts[number], len(self._stretches[number].text) - 1)

    def comment(self, span: Span, number: int) -> None:
        """It ends with its paragraph: the next may lie in a text box, or in another part."""
        length = len(span.cut(self._text).partition("\n")[0])
        (first, start), (last, end) = self._at(span.start), self._at(span.start + max(0, length - 1))
        self._ink[first].starts[start].append(number)
        self._ink[last].ends[end + 1].append(number)

    def change(self, span: Span, replacement: str) -> bool:
        """Track what differs, if that can be done."""
        old = span.cut(self._text)
        head, tail = unchanged_ends(old, replacement)
        gone, new = range(span.start + head, span.end - tail), replacement[head : len(replacement) - tail]
        # New text takes the format of the character that it follows, unless that lies outside the finding.
        follows = gone.stop > span.start
        touched = {*gone, gone.stop - follows}
        if old == replacement or "\n" in old or _NO_PLAIN_TEXT.search(new) or not all(map(self._is_free, touched)):
            return False
        self._changed |= touched
        for number, offset in map(self._at, gone):
            self._ink[number].deleted.add(offset)
        if new:
            number, offset = self._at(gone.stop - follows)
            self._ink[number].inserted[offset + follows] = new
        return True

    def _is_free(self, offset: int) -> bool:
        editable = self._stretches[self._at(offset)[0]].editable
        return editable is not None and local(editable.parent.tag) != "moveTo" and offset not in self._changed

    def parts(self, package: Package, pen: Pen) -> dict[str, bytes]:
        """Those that change."""
        splices: defaultdict[str, list[_Splice]] = defaultdict(list)
        for number, ink in sorted(self._ink.items()):
            stretch = self._stretches[number]
            if stretch.editable:
                splices[stretch.part].append(_cut(package.read(stretch.part), stretch.text, stretch.editable, ink, pen))
            else:
                splices[stretch.part] += _around(stretch, ink, pen)
        return {part: _spliced(package.read(part), own) for part, own in splices.items()}


def _around(stretch: Stretch, ink: _Ink, pen: Pen) -> Iterator[_Splice]:
    """What cannot be cut is marked whole. Word has no comments inside a text box, so the box itself takes them."""
    start, end = stretch.first.start, stretch.last.end
    yield start, start, "".join(pen.comment_start(number) for numbers in ink.starts.values() for number in numbers)
    yield end, end, "".join(pen.comment_end(number) for numbers in ink.ends.values() for number in numbers)


def _cut(xml: bytes, text: str, editable: Editable, ink: _Ink, pen: Pen) -> _Splice:
    """A text element as several runs of its format, with the marks between them."""
    element, run, parent = editable
    opening, closing = xml[run.start : run.content].decode(), f"</{run.tag}>"

    def new_run(text: str, name: str = "t") -> str:
        return pen.copied(opening) + pen.text(text, name) + closing

    def insertion(text: str) -> str:
        own = pen.tracked("ins", new_run(text))
        if local(parent.tag) != "ins":
            return own
        # Insertions do not nest, so someone else's is interrupted.
        return f"</{parent.tag}>{own}{pen.copied(xml[parent.start : parent.content].decode())}"

    edges = {offset + side for offset in ink.deleted for side in (0, 1) if offset + 2 * side - 1 not in ink.deleted}
    cuts = sorted({0, len(text), *ink.starts, *ink.ends, *ink.inserted, *edges})
    pieces = []
    for start, end in pairwise([*cuts, len(text)]):
        pieces += [insertion(ink.inserted[start])] if start in ink.inserted else []
        pieces += [*map(pen.comment_end, ink.ends[start]), *map(pen.comment_start, ink.starts[start])]
        if start in ink.deleted:
            pieces.append(pen.tracked("del", new_run(text[start:end], "delText")))
        elif start < end:
            pieces.append(new_run(text[start:end]))
    # Whatever else the run holds stays in a run of its own.
    is_first, is_last = element.start == run.content, not xml[element.end : run.closing].strip()
    replacement = ("" if is_first else closing) + "".join(pieces) + ("" if is_last else pen.copied(opening))
    return run.start if is_first else element.start, run.end if is_last else element.end, replacement


def _spliced(xml: bytes, splices: list[_Splice]) -> bytes:
    pieces, done = [], 0
    for start, end, new in sorted(splices, key=lambda splice: splice[:2]):
        pieces += [xml[done:start], new.encode()]
        done = end
    return b"".join(pieces) + xml[done:]
