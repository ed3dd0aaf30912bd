"""Structured text as tables, to query by itself or to join with the dictionary."""

import sqlite3
from collections.abc import Iterator, Mapping
from functools import partial

from analysis.document import Document, Placed
from analysis.lines import Lines
from analysis.span import Located, Span

_COLUMNS = {
    "paragraph": "file, paragraph, line, section, role, text",
    "sentence": "file, paragraph, sentence, line, text",
    "bunsetsu": "file, paragraph, sentence, bunsetsu, line, text, head, tail, punctuation",
    "token": "file, paragraph, sentence, bunsetsu, token, line, text, base, lemma, reading, pos, subpos",
}


def _line(lines: Lines, placed: Placed, thing: Located) -> int:
    return lines.line(placed.source(Span.of(thing)).start)


def _rows(file: str, document: Document) -> Iterator[tuple[str, tuple[object, ...]]]:
    lines, section = Lines(document.source), None
    for placed in document.paragraphs:
        line = partial(_line, lines, placed)
        prose, p = placed.paragraph.prose, placed.number + 1
        section = prose.text if prose.level else section
        yield "paragraph", (file, p, lines.line(placed.extent.start), section, prose.role.value, prose.text)
        for s, sentence in enumerate(placed.paragraph.sentences, 1):
            yield "sentence", (file, p, s, line(sentence), sentence.text)
            for b, one in enumerate(sentence.bunsetsu, 1):
                yield (
                    "bunsetsu",
                    (file, p, s, b, line(one), one.text, one.head.text, one.tail.text, one.punctuation.text),
                )
                for t, w in enumerate(one.words, 1):
                    yield "token", (file, p, s, b, t, line(w), w.text, w.base, w.lemma, w.reading, w.pos, w.subpos)


def _storable(value: object) -> object:
    """SQLite takes no lone surrogate, as an undecodable file name has."""
    return value.encode("utf-8", "replace").decode() if isinstance(value, str) else value


def add(database: sqlite3.Connection, documents: Mapping[str, Document]) -> None:
    """As temporary tables, which are there, and empty, without a document too."""
    inserts = {}
    for table, columns in _COLUMNS.items():
        database.execute(f"CREATE TEMP TABLE {table} ({columns})")
        inserts[table] = f"INSERT INTO {table} VALUES (?{', ?' * columns.count(',')})"
    database.execute("BEGIN")
    for file, document in documents.items():
        for table, row in _rows(file, document):
            try:
                database.execute(inserts[table], row)
            except UnicodeEncodeError:
                database.execute(inserts[table], [*map(_storable, row)])
    database.execute("COMMIT")
