"""Key terms as data and as tables: their rank, their first use, and their counts by section and paragraph."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from analysis.document import Document, Placed
from analysis.ja.sentence_ending import ending_words
from analysis.lines import Lines
from analysis.span import Span
from analysis.structure import part_of
from analysis.terms import Occurrence, Term
from workbench.tables import Labels, Table

Record = dict[str, Any]

LEVEL = 2
"""The least importance that is listed unless another is asked for."""
UNITS = ("section", "paragraph")
_NONE_FOUND = "None at this level. A key term is a Japanese, German or Chinese noun that the text uses at least twice."


def key_terms(documents: Mapping[str, Document]) -> list[Term]:
    """The most important first. Each language ranks its own."""
    languages = sorted({language for document in documents.values() for language in document.languages})
    found = (term for one in languages for term in part_of(one, "terms").key_terms(documents))
    return sorted(found, key=lambda term: (-term.level, -term.score))


def _first(occurrence: Occurrence, lines: Lines) -> Record:
    file, use, sentence = occurrence
    tail = ending = ""
    if use.placed.paragraph.language == "ja":
        tail = next(one for one in sentence.bunsetsu if one.end >= use.span.end).tail.text
        ending = "".join(word.text for word in ending_words(sentence))
    return {"path": file, **lines.place(use.source), "sentence": sentence.text, "tail": tail, "ending": ending}


def _section_starts(document: Document) -> dict[int, Placed]:
    """For each paragraph's number, its section's heading, or else the first paragraph."""
    return {
        placed.number: heading or body[0]
        for heading, body in document.sections
        for placed in (*filter(None, [heading]), *body)
    }


def records(documents: Mapping[str, Document], level: int) -> list[Record]:
    lines = {file: Lines(document.source) for file, document in documents.items()}
    starts = {file: _section_starts(document) for file, document in documents.items()}

    def place(file: str, number: int, count: int) -> Record:
        placed, start = documents[file].paragraphs[number], starts[file][number]
        heading = start.paragraph.text if start.paragraph.prose.level else ""
        return {"path": file, **lines[file].place(placed.extent), "section": heading, "count": count}

    def record(term: Term) -> Record:
        numbers = [(one.file, one.use.placed.number) for one in term.occurrences]
        sections = Counter((file, starts[file][number].number) for file, number in numbers)
        return {
            "term": term.spelling,
            "reading": term.reading,
            "level": term.level,
            "score": round(term.score, 1),
            "count": len(term.occurrences),
            "ratio": round(term.ratio),
            "defined": term.is_defined,
            "first": _first(term.first, lines[term.first.file]),
            "sections": [place(*where, count) for where, count in sections.items()],
            "paragraphs": [place(*where, count) for where, count in Counter(numbers).items()],
        }

    return [record(term) for term in key_terms(documents) if term.level >= level]


def _where(place: Record, files: Sequence[str]) -> str:
    return f"{place['path']}:{place['line']}" if len(files) > 1 else str(place["line"])


def _by_place(found: Sequence[Record], unit: str, files: Sequence[str], labels: Labels) -> Table:
    counts: dict[tuple[int, int], list[tuple[Record, str]]] = defaultdict(list)
    order = {file: n for n, file in enumerate(files)}
    for term in found:
        for place in term[f"{unit}s"]:
            counts[order[place["path"]], place["start"]].append((place, term["term"]))
    rows, places = [], []
    for _, listed in sorted(counts.items(), key=lambda item: item[0]):
        place = listed[0][0]
        listed.sort(key=lambda one: -one[0]["count"])
        rows.append([_where(place, files), place["section"], labels.joined(f"{t} {at['count']}" for at, t in listed)])
        places.append((place["path"], Span(place["start"], place["start"])))
    return labels.table(f"by {unit}", ["place", "section", "key terms"], rows, places)


def tables(found: Sequence[Record], files: Sequence[str], labels: Labels, units: Sequence[str]) -> list[Table]:
    """The ranking, and a table of counts for each of `units`: section, paragraph."""
    if not found:
        return [labels.table("key terms", [""], [[labels(_NONE_FOUND)]])]
    # Only Japanese has them.
    japanese = {"tail": "followed by", "ending": "sentence endings"}
    fields = {field: name for field, name in japanese.items() if any(term["first"][field] for term in found)}
    columns = ["level", "term", "count", "first use", *fields.values(), "defined"]
    rows = [
        [
            *(term[field] for field in ("level", "term", "count")),
            _where(term["first"], files),
            *(term["first"][field] for field in fields),
            labels("yes") if term["defined"] else "",
        ]
        for term in found
    ]
    places = [(first["path"], Span(first["start"], first["end"])) for first in (term["first"] for term in found)]
    return [
        labels.table("key terms", columns, rows, places),
        *(_by_place(found, unit, files, labels) for unit in units),
    ]
