"""A KWIC view as data: its rows with their marks and findings, its groups, and its CSV."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any

from analysis.lines import Lines
from analysis.span import Located, Span
from workbench.kwic.view import View
from workbench.notes import Note, by_paragraph
from workbench.tables.spreadsheet import as_csv

Record = dict[str, Any]
Locate = Callable[[Record, str, int, int], None]
"""Adds to a record the fields that say where a part of a file's source is."""

_CSV_COLUMNS = ("group", "reading", "left", "keyword", "right", "marks", "findings", "path", "line", "column")


def by_line(view: View) -> Locate:
    lines = {file: Lines(document.source) for file, document in view.documents.items()}
    return lambda record, file, start, end: record.update(path=file, **lines[file].place(Span(start, end)))


def _underlines(notes: list[Note], start: int, end: int, sentence: Located) -> list[Record]:
    """Advice about a whole sentence would underline all of each of its rows, and is left out."""
    return [
        {
            "start": max(note.span.start, start) - start,
            "end": min(note.span.end, end) - start,
            "code": note.code,
            "severity": note.severity,
            "message": note.message,
        }
        for note in notes
        if note.span.start < end and start < note.span.end and not note.span.covers(sentence)
    ]


def rows(view: View, locate: Locate, findings: Mapping[str, Iterable[Note]], limit: int | None = None) -> list[Record]:
    """`marks`, `findings` and `level` are there only where a row has any."""
    notes = {file: by_paragraph(document, findings.get(file, ())) for file, document in view.documents.items()}
    about = cache(lambda one: (view.group_of[one].reading, view.group_of[one].marks(one)))
    records = []
    for row in view.rows[:limit]:
        file, placed, (start, end, reading, headword, sentence), text, _ = row
        first, last = view.context(row)
        group, marks = about(headword)
        record: Record = {
            "keyword": text[start:end],
            "reading": reading,
            "left": text[first:start],
            "right": text[end:last],
            "group": group,
        }
        source_start, source_end = placed.source_offsets(start, end)
        locate(record, file, source_start, source_end)
        if marks:
            record["marks"] = marks
        if view.levels:
            record["level"] = view.levels[headword.key]
        if (near := notes[file].get(placed.number)) and (found := _underlines(near, first, last, sentence)):
            record["findings"] = found
        records.append(record)
    return records


def groups(view: View) -> list[Record]:
    """Those with more than one spelling."""
    marked = ((group, group.all_marks()) for group in view.groups)
    return [{"group": group.reading, "marks": marks, "spellings": group.counts()} for group, marks in marked if marks]


def spreadsheet(view: View, findings: Mapping[str, Iterable[Note]]) -> str:
    def cells(record: Record) -> list[object]:
        record["marks"] = " ".join(record.get("marks", ()))
        record["findings"] = " ".join(f"{one['code']} {one['message']}" for one in record.get("findings", ()))
        return [record[column] for column in _CSV_COLUMNS]

    return as_csv(_CSV_COLUMNS, map(cells, rows(view, by_line(view), findings)))
