"""The rows of a view, in their groups and in order."""

import unicodedata
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, NamedTuple

from analysis.document import Document, Placed, Use
from analysis.prose import OPAQUE
from analysis.script import hiragana
from analysis.span import Span
from analysis.structure import Paragraph
from workbench.kwic.collation import dictionary_order
from workbench.kwic.keywords import Entry, Headword, entries
from workbench.kwic.query import Query

VARIANT, HOMOPHONE = "variant", "homophone"
# Inline code is shown as left out. A square would be taken for a character that the font lacks.
SHOWN = str.maketrans({OPAQUE: "…", "\n": " ", "\t": " "})

_START = attrgetter("start")
_WANTED_MARKS = {"groups": (VARIANT, HOMOPHONE), "variants": (VARIANT,), "homophones": (HOMOPHONE,)}


class Row(NamedTuple):
    file: str
    placed: Placed
    entry: Entry
    text: str
    """The paragraph, as it is shown."""
    number: int
    """Its place among all rows, by position."""

    @property
    def use(self) -> Use:
        return Use(self.placed, Span(self.entry.start, self.entry.end))


@dataclass
class Group:
    """The keywords that are read alike, or that spell one word."""

    reading: str
    rows: dict[Headword, list[Row]] = field(default_factory=dict)

    def variants(self, headword: Headword) -> list[Headword]:
        return [other for other in self.rows if other.is_variant_of(headword)]

    def rivals(self, headword: Headword) -> list[Headword]:
        """The other spellings that could stand in its place: its variants and its homophones."""
        return [one for one in self.rows if one.spelling != headword.spelling and one.inflects == headword.inflects]

    def marks(self, headword: Headword) -> list[str]:
        if len(self.rows) == 1:
            return []
        variants = self.variants(headword)
        return [VARIANT] * bool(variants) + [HOMOPHONE] * any(one not in variants for one in self.rivals(headword))

    def all_marks(self) -> list[str]:
        return sorted({mark for headword in self.rows for mark in self.marks(headword)}, reverse=True)

    def counts(self) -> dict[str, int]:
        """How often each spelling is used, the commonest first."""
        counts = Counter[str]()
        for headword, rows in self.rows.items():
            counts[headword.spelling] += len(rows)
        return dict(counts.most_common())


class View:
    def __init__(self, documents: Mapping[str, Document], query: Query) -> None:
        self.documents, self.query = documents, query
        self._reach = query.reach
        self.levels: dict[str, int] = {}
        """In a view of key terms, their importance by key."""
        groups = _grouped(_rows(documents, self._terms() if query.keywords == "terms" else self._keywords))
        if query.word or query.only != "all":
            groups = [group for group in map(self._narrowed, groups) if group.rows]
        self.groups = groups
        """By reading."""
        self.group_of = {headword: group for group in self.groups for headword in group.rows}
        self.rows = [row for group in self.groups for rows in group.rows.values() for row in rows]
        if query.order != "reading":
            self.rows.sort(key=self._order())

    def context(self, row: Row) -> tuple[int, int]:
        """Where the text shown around a keyword starts and ends in its paragraph."""
        entry = row.entry
        if self.query.context == "sentence":
            sentence = entry.sentence
            start, end = sentence.start, sentence.end
        elif self.query.context == "paragraph":
            start, end = 0, len(row.text)
        else:
            all_ = entry.sentence.bunsetsu
            first, last = (all_[bisect_right(all_, at, key=_START) - 1] for at in (entry.start, entry.end - 1))
            start, end = first.start, last.end
        earliest, latest = entry.start - self._reach, entry.end + self._reach
        return start if start > earliest else earliest, end if end < latest else latest  # faster than max and min

    def nearest(self, file: str, offset: int) -> int | None:
        """The number of the row whose keyword is at an offset of a source, or the nearest in that paragraph."""
        if not (at := self.documents[file].at(offset)):
            return None
        placed, place = at
        near = [
            (max(row.entry.start - place, place - row.entry.end + 0.5, 0), n)
            for n, row in enumerate(self.rows)
            if row.placed is placed
        ]
        return min(near)[1] if near else None

    def _keywords(self, paragraph: Paragraph) -> Iterable[Entry]:
        return entries(paragraph, self.query.keywords)

    def _terms(self) -> Callable[[Paragraph], Iterable[Entry]]:
        from workbench.kwic.terms import term_entries  # with numpy, which no other view needs

        self.levels, keywords = term_entries(self.documents, self.query.level)
        return keywords

    def _narrowed(self, group: Group) -> Group:
        if (word := _folded(self.query.word)) and not any(
            word in _folded(text)
            for headword, rows in group.rows.items()
            for text in (headword.spelling, headword.reading, *{row.use.text for row in rows})
        ):
            return Group(group.reading)
        if wanted := _WANTED_MARKS.get(self.query.only):
            kept = {one: rows for one, rows in group.rows.items() if any(m in wanted for m in group.marks(one))}
            return Group(group.reading, kept)
        return group

    def _order(self) -> Callable[[Row], Any]:
        """Ties stay in the order by reading."""
        order = self.query.order
        if order == "position":
            return attrgetter("number")
        if order == "spelling":
            return lambda row: row.entry.headword.spelling
        if order == "frequency":
            counts = Counter(row.entry.headword.key for row in self.rows)
            return lambda row: -counts[row.entry.headword.key]
        rank = {group.reading: n for n, group in enumerate(self.groups)}
        return lambda row: (rank[self.group_of[row.entry.headword].reading], _neighbours(row.entry, order))


def _folded(text: str) -> str:
    return hiragana(unicodedata.normalize("NFKC", text)).casefold()


def _neighbours(entry: Entry, side: str) -> list[tuple[bool, str, str]]:
    """The readings of the three words on one side, from the nearest."""
    words = entry.sentence.words
    at = bisect_right(words, (entry.start if side == "before" else entry.end) - 1, key=_START)
    near = words[max(0, at - 3) : at][::-1] if side == "before" else words[at : at + 3]
    return [dictionary_order(word.reading) for word in near]


def _rows(documents: Mapping[str, Document], keywords: Callable[[Paragraph], Iterable[Entry]]) -> Iterator[Row]:
    number = 0
    for file, document in documents.items():
        for placed in document.paragraphs:
            text = placed.paragraph.text
            if OPAQUE in text or not text.isprintable():
                text = text.translate(SHOWN)
            for entry in keywords(placed.paragraph):
                yield tuple.__new__(Row, (file, placed, entry, text, number := number + 1))


def _grouped(rows: Iterable[Row]) -> list[Group]:
    by_headword: dict[Headword, list[Row]] = defaultdict(list)
    for row in rows:
        by_headword[row.entry.headword].append(row)
    # A word goes under the reading of its commonest spelling, so インタフェイス joins インターフェース.
    readings: dict[str, str] = {}
    families: dict[str, list[Headword]] = defaultdict(list)
    for headword in sorted(by_headword, key=lambda headword: -len(by_headword[headword])):
        readings.setdefault(headword.key, headword.reading)
        families[headword.key].append(headword)
    groups = {reading: Group(reading) for reading in sorted(set(readings.values()), key=dictionary_order)}
    for key, family in families.items():
        for headword in family:
            groups[readings[key]].rows[headword] = by_headword[headword]
    return list(groups.values())
