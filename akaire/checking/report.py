"""What `akaire check` has to say of a file, as plain data that can pass between processes and runs."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypedDict

from analysis.markup.base import LINE_END
from analysis.span import Span
from proofreader.mark import Mark
from rules.finding import Severity

# Characters kept on each side of a finding: more than a terminal shows.
_CONTEXT = 60


class Position(TypedDict):
    line: int
    column: int
    end_line: int
    end_column: int
    start: int
    end: int


class RelatedPlace(Position):
    message: str


class Entry(Position):
    """One finding, with the fields of the JSON output but for `path`."""

    code: str
    name: str
    severity: str
    doubt: bool
    message: str
    explanation: str
    text: str
    candidates: list[str]
    safe: bool
    related: list[RelatedPlace]
    context: list[str]
    """The finding's first line in three parts: before it, itself, and after it."""


class Original(NamedTuple):
    """A file as it was checked, with the settings that decide how it is read and spoken of."""

    data: bytes
    encoding: str | None
    language: str
    messages: str
    markups: Mapping[str, str]


@dataclass
class Report:
    path: str
    entries: list[Entry] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    """Unlike failures, they leave the exit status as it is."""
    checked: bool = False
    fixes: int = 0
    output: bytes = b""
    """The diff, or the fixed text of standard input."""
    original: Original | None = None


def is_alarm(entry: Entry) -> bool:
    return Severity(entry["severity"]).is_alarm


def entries(text: str, marks: Iterable[Mark]) -> list[Entry]:
    starts = [0, *(match.end() for match in LINE_END.finditer(text))]

    def position(span: Span) -> Position:
        line, end_line = bisect_right(starts, span.start), bisect_right(starts, span.end)
        column, end_column = span.start - starts[line - 1] + 1, span.end - starts[end_line - 1] + 1
        return Position(line=line, column=column, end_line=end_line, end_column=end_column, start=span[0], end=span[1])

    def context(span: Span) -> list[str]:
        first = max(starts[bisect_right(starts, span.start) - 1], span.start - _CONTEXT)
        rest = LINE_END.split(text[span.start : min(span.end, span.start + _CONTEXT) + _CONTEXT], 1)[0]
        return [text[first : span.start], rest[: span.end - span.start], rest[span.end - span.start :]]

    return [
        {
            "code": mark.code,
            "name": mark.rule.name,
            "severity": mark.severity.value,
            "doubt": mark.is_doubt,
            "message": mark.message,
            **position(mark.span),
            "text": mark.words,
            "candidates": list(mark.candidates),
            "safe": mark.safe,
            "explanation": mark.explanation,
            "related": [{"message": place.message, **position(place.span)} for place in mark.related],
            "context": context(mark.span),
        }
        for mark in marks
    ]
