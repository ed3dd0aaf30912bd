"""The sentence that a finding stands in, for the views that show one finding at a time."""

from typing import NamedTuple

from analysis.document import Document, Placed, Use
from analysis.prose import OPAQUE
from analysis.span import Span


class Passage(NamedTuple):
    """Its spans are in the paragraph's prose."""

    document: Document
    placed: Placed
    marked: Span
    sentence: Span

    def written(self, span: Span) -> str:
        """Prose, with code, maths and URLs as they are in the source, on one line."""
        return "".join(
            " ".join(self.placed.source(Span(at, at + 1)).cut(self.document.source).split()) if c == OPAQUE else c
            for at, c in enumerate(span.cut(self.placed.paragraph.text), span.start)
        )

    def editable(self) -> Use:
        """The sentence, as far as the nearest code or formula on each side."""
        text, (first, last) = self.placed.paragraph.text, self.sentence
        start = max(first, text.rfind(OPAQUE, first, self.marked.start) + 1)
        end = text.find(OPAQUE, self.marked.end, last)
        return Use(self.placed, Span(start, last if end < 0 else end))


def passage_around(document: Document, span: Span) -> Passage | None:
    """For a span of the source."""
    if not (at := document.at(span.start)):
        return None
    placed, start = at
    end = min(placed.block.offset(span.end - placed.origin), len(placed.paragraph.text))
    marked = Span(start, max(start, end))
    touched = [
        Span.of(one) for one in placed.paragraph.sentences if one.start < max(end, start + 1) and start < one.end
    ]
    around = [marked, *touched]
    return Passage(document, placed, marked, Span(min(one.start for one in around), max(one.end for one in around)))
