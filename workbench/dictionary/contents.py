"""Filling the dictionary from the installed tables."""

import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from analysis.ja import thesaurus
from analysis.ja.statistics import files, lexicon
from analysis.models import store
from analysis.models.table import Table
from analysis.script import has_kanji

_SCHEMA = Path(__file__).with_name("schema.sql")


def inputs() -> list[Path]:
    """All that the contents depend on."""
    return [Path(__file__), _SCHEMA, files.MODELS / lexicon.FILE, *map(thesaurus.path_of, thesaurus.TABLES)]


def _frequencies(by_reading: Table) -> Counter[tuple[str, str, str]]:
    """By spelling, reading and part of speech. An inflected form counts for its dictionary form."""
    counts = Counter[tuple[str, str, str]]()
    plain: dict[tuple[str, str], list[tuple[str, str]]] = defaultdict(list)
    inflected = []
    for reading, rows in by_reading.items():
        for spelling, pos, form, lemma, count in (row.split(",") for row in rows.splitlines()):
            if form and (form != "終止形-一般" or spelling[-1] not in "うくぐすつぬぶむるいだた"):
                inflected.append((spelling, reading, pos, lemma or spelling, int(count)))
                continue
            counts[spelling, reading, pos] += int(count)
            if form:
                plain[lemma or spelling, pos].append((spelling, reading))
    for spelling, reading, pos, lemma, frequency in inflected:
        # 行なっ is of 行なう, not 行う; 書い is of 書く, not 書ける.
        fitting = [
            (len(base), counts[base, base_reading, pos], base, base_reading)
            for base, base_reading in plain[lemma, pos]
            if spelling.startswith(base[:-1]) and reading.startswith(base_reading[:-1])
            if bool(has_kanji(base)) == bool(has_kanji(spelling))
        ]
        if fitting:
            *_, base, base_reading = max(fitting, key=lambda one: (one[2] == lemma and one[0] >= len(spelling), one))
            counts[base, base_reading, pos] += frequency
    return counts


def _synonyms() -> Iterator[tuple[str, str]]:
    for row in thesaurus.rows("synonyms"):
        group = [cell.split(";") for cell in row]
        yield from ((word, other[0]) for own in group for word in own for other in group if word not in other)


def fill(database: sqlite3.Connection) -> None:
    arrays = store.load(files.MODELS / lexicon.FILE)
    categories = {(spelling, reading): category for spelling, reading, category in thesaurus.rows("categories")}
    words = (
        (spelling, reading, pos, categories.get((spelling, reading)) if pos == "名詞" else None, frequency)
        for (spelling, reading, pos), frequency in sorted(_frequencies(Table(store.part("by_reading", arrays))).items())
    )
    database.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;" + _SCHEMA.read_text("utf-8"))
    with database:
        database.executemany("INSERT INTO word VALUES (?, ?, ?, ?, ?)", words)
        database.executemany("INSERT INTO sense VALUES (?, ?)", Table(store.part("senses", arrays)).items())
        database.executemany("INSERT INTO antonym VALUES (?, ?)", thesaurus.rows("antonyms"))
        database.executemany("INSERT OR IGNORE INTO synonym VALUES (?, ?)", _synonyms())
