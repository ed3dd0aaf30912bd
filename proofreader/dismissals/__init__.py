"""A dismissal: one finding that the writer has declined, known by its words and the prose around them.

It stands for one place at most. Where it is unclear which, it stands for none, and the finding comes back.
"""

import re
import zlib
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from analysis.document import Document, Use
from analysis.prose import OPAQUE
from analysis.span import Span
from proofreader.mark import Mark

# Characters on each side: those that must stay as they are, and those beyond, which only tell repeated passages apart.
_CONTEXT, _SURROUNDINGS = 8, 40
_STOPS = "。．！？!?"
_BREAK = re.compile(f"[\n{_STOPS}]|\\. ")


class Dismissal(NamedTuple):
    code: str
    before: str
    words: str
    after: str
    """`before` and `after` end with the sentence, and at other findings, whose correction must not undo this."""
    above: str
    below: str
    """Checksums of the prose further out. Empty if a repetition of the passage had the same."""
    nth: int
    of: int
    """The passage stood in the document `of` times, and this was the `nth`."""

    @property
    def shown(self) -> str:
        """For a list of dismissals."""
        return f"{self.before.lstrip(_STOPS)}【{self.words}】{self.after}".strip().replace(OPAQUE, "…")

    def place_in(self, document: Document) -> Use | None:
        prose = document.once(_WholeProse)
        places = prose.places_of(self.before + self.words + self.after)
        if not places:
            return None

        def agreement(n: int) -> int:
            above, below = prose.surroundings(places[n])
            return (above == self.above) + (below == self.below)

        best = max(range(len(places)), key=lambda n: (agreement(n), -abs(n + 1 - self.nth)))
        if len(places) != self.of and not agreement(best):
            return None
        start = places[best].start + len(self.before)
        return prose.use(Span(start, start + len(self.words)))


def _levelled(text: str) -> str:
    """With all sentence ends alike, so that a sentence stays the same when it moves within its paragraph."""
    for stop in _STOPS:
        text = text.replace(stop, "\n")
    return text


def _checksum(text: str) -> str:
    return f"{zlib.crc32(text.encode(errors='surrogatepass')):08x}"


class _WholeProse:
    """All of a document's paragraphs as one text, a line each. Markup and wrapping have no part in it."""

    def __init__(self, document: Document) -> None:
        self._document = document
        texts = [placed.paragraph.text for placed in document.paragraphs]
        self.text = "\n".join(["", *texts, ""])
        self._levelled = _levelled(self.text)
        self._starts = list(accumulate((len(text) + 1 for text in texts), initial=1))

    def span_of(self, mark: Mark) -> Span | None:
        if not (at := self._document.at(mark.span.start)):
            return None
        # Where a character takes up no source, the offset may lie just past it.
        latest = self._starts[at[0].number] + at[1]
        start = self.text.rfind(mark.words, max(1, latest - 1), latest + len(mark.words))
        return Span(start, start + len(mark.words)) if start >= 0 else None

    def use(self, span: Span) -> Use | None:
        n = bisect_right(self._starts, span.start) - 1
        if 0 <= n < len(self._document.paragraphs) and span.end < self._starts[n + 1]:
            return Use(self._document.paragraphs[n], span.shifted(-self._starts[n]))
        return None

    def places_of(self, passage: str) -> list[Span]:
        wanted, places, start = _levelled(passage), [], -1
        while (start := self._levelled.find(wanted, start + 1)) >= 0:
            places.append(Span(start, start + len(wanted)))
        return places

    def surroundings(self, place: Span) -> tuple[str, str]:
        above = self._levelled[max(0, place.start - _SURROUNDINGS) : place.start]
        return _checksum(above), _checksum(self._levelled[place.end : place.end + _SURROUNDINGS])

    def with_context(self, span: Span, neighbours: Sequence[Span]) -> Span:
        start = max(0, span.start - _CONTEXT, *(one.end for one in neighbours if one.end <= span.start))
        end = min([len(self.text), span.end + _CONTEXT, *(one.start for one in neighbours if one.start >= span.end)])
        start = max([start, *(found.start() for found in _BREAK.finditer(self.text, start, span.start))])
        stop = _BREAK.search(self.text, max(span.start, span.end - 1), end)
        return Span(start, stop.end() if stop else end)


def dismissal_of(document: Document, mark: Mark, marks: Iterable[Mark]) -> Dismissal | None:
    """`marks` are all those of the document. None if the mark is about no stretch of prose."""
    prose = document.once(_WholeProse)
    if not (span := prose.span_of(mark)):
        return None
    neighbours = [found for other in marks if other.candidates and other != mark and (found := prose.span_of(other))]
    own = prose.with_context(span, neighbours)
    places = prose.places_of(own.cut(prose.text))
    shared = [prose.surroundings(place) for place in places if place != own]
    above, below = (
        "" if any(other[side] == checksum for other in shared) else checksum
        for side, checksum in enumerate(prose.surroundings(own))
    )
    before, after = prose.text[own.start : span.start], prose.text[span.end : own.end]
    return Dismissal(mark.code, before, mark.words, after, above, below, places.index(own) + 1, len(places))


def located(document: Document, dismissals: Iterable[Dismissal]) -> Iterator[tuple[Dismissal, Span]]:
    """Those whose passage is still there, each with its span in the source."""
    return ((one, use.source) for one in dismissals if (use := one.place_in(document)))


def undismissed(document: Document, marks: list[Mark], dismissals: Sequence[Dismissal]) -> list[Mark]:
    if not dismissals:
        return marks
    present = {(mark.code, mark.words) for mark in marks}
    relevant = (one for one in dismissals if (one.code, one.words) in present)
    hidden = {(one.code, span) for one, span in located(document, relevant)}
    return [mark for mark in marks if (mark.code, mark.span) not in hidden]
