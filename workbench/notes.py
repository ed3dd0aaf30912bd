"""Findings placed in the prose, for views that show the prose and not the source."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from analysis.document import Document
from analysis.span import Span
from proofreader.mark import Mark


class Note(NamedTuple):
    """As much of a finding as a view shows."""

    span: Span
    code: str
    severity: str
    message: str
    explanation: str
    candidates: Sequence[str]
    is_doubt: bool

    @property
    def kind(self) -> str:
        return "doubt" if self.is_doubt else self.severity

    @classmethod
    def of(cls, mark: Mark) -> "Note":
        said = mark.message, mark.explanation, mark.proposals
        return cls(mark.span, mark.code, mark.severity.value, *said, mark.is_doubt)


def by_paragraph(document: Document, notes: Iterable[Note]) -> dict[int, list[Note]]:
    """By the paragraph's number, with their spans moved from the source into its prose."""
    placed_notes = defaultdict(list)
    for note in sorted(notes, key=lambda note: note.span):
        if at := document.at(note.span.start):
            placed, start = at
            end = min(placed.block.offset(note.span.end - placed.origin), len(placed.paragraph.text))
            placed_notes[placed.number].append(note._replace(span=Span(start, max(start, end))))
    return dict(placed_notes)
