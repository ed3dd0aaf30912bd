"""The keywords of a project's files, so that a chapter's spellings are judged by the whole book's.

Only counts and first places are kept, so a file that is not open costs next to no memory.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from analysis.document import Document, Placed, Use
from analysis.index import Facet, Index, Shelf
from analysis.lines import Lines
from analysis.prose import Block, Prose, Run
from analysis.span import Span
from analysis.structure import Paragraph
from analysis.tally import Countable, Tally

# Places in other files get offsets that sort before or after all of a document's own, as the files' names do.
_FAR = 2**40


class Sighting(NamedTuple):
    """A spelling in one file."""

    times: int
    offset: int
    line: int
    text: str
    """Its first use, as it is inflected there."""


Census = dict[tuple[Facet, str, str], Sighting]
"""By facet, key and spelling."""


def census(document: Document, facets: Iterable[Facet]) -> Census:
    found: Census = {}
    lines = Lines(document.source)
    for facet in facets:
        shelf = document.index.shelf(facet)
        for placed in document.paragraphs:
            for key, spelling, span in shelf.keywords(placed):
                if (facet, key, spelling) not in found:
                    offset, text = placed.source(span).start, span.cut(placed.paragraph.text)
                    found[facet, key, spelling] = Sighting(
                        shelf.counts[key][spelling], offset, lines.line(offset), text
                    )
    return found


class Project:
    def __init__(self, facets: Iterable[Facet]) -> None:
        self.sightings: dict[Facet, dict[str, dict[str, dict[str, Sighting]]]] = {facet: {} for facet in facets}
        """By facet, key, spelling and file."""
        self.files: dict[str, Census] = {}

    def put(self, file: str, document: Document | None) -> bool:
        """Take in a file's latest version, or None for one that is gone. Says whether anything has changed."""
        old = self.files.pop(file, {})
        new = census(document.in_language("ja"), self.sightings) if document else {}
        for facet, key, spelling in old.keys() - new.keys():
            spellings = self.sightings[facet][key]
            del spellings[spelling][file]
            if not spellings[spelling]:
                del spellings[spelling]
            if not spellings:
                del self.sightings[facet][key]
        for (facet, key, spelling), sighting in new.items():
            self.sightings[facet].setdefault(key, {}).setdefault(spelling, {})[file] = sighting
        if new:
            self.files[file] = new
        return old != new

    def around(self, file: str, document: Document) -> Document:
        """The document, with the other files' counts added to those of its index."""
        return _Chapter(document.source, document.paragraphs, _JoinedIndex(document.index, self, file), own=document)


class _JoinedIndex(Index):
    def __init__(self, own: Index, project: Project, file: str) -> None:
        super().__init__()
        self._own, self.project, self.file = own, project, file
        self.languages = own.languages
        self._ranks = {name: rank for rank, name in enumerate(sorted({file, *project.files}))}

    def counted(self, countable: Countable) -> Tally:
        return self._own.counted(countable)

    def origin(self, file: str) -> int:
        return (self._ranks[file] - self._ranks[self.file]) * _FAR

    def elsewhere(self, facet: Facet, key: str, spelling: str) -> Mapping[str, Sighting]:
        files = self.project.sightings.get(facet, {}).get(key, {}).get(spelling, {})
        return {file: sighting for file, sighting in files.items() if file != self.file}

    def shelf(self, facet: Facet) -> Shelf:
        if facet not in self.project.sightings:
            return self._own.shelf(facet)
        if facet not in self._shelves:
            self._shelves[facet] = self._joined(facet)
        return self._shelves[facet]

    def _joined(self, facet: Facet) -> Shelf:
        """Its counts are of the contested keys only: the rules ask about no other."""
        joined, everywhere = Shelf(facet), self.project.sightings[facet]
        for key, own in self._own.shelf(facet).counts.items():
            others = everywhere.get(key, {})
            if len(own) > 1 or not others.keys() <= own.keys():
                counts = Counter(own)
                for spelling in others:
                    for sighting in self.elsewhere(facet, key, spelling).values():
                        counts[spelling] += sighting.times
                if len(counts) > 1:
                    joined.counts[key] = counts
                    joined.contested.add(key)
        return joined


@dataclass(frozen=True, eq=False)
class _Chapter(Document):
    index: _JoinedIndex
    own: Document = field(kw_only=True)

    def in_project(self, facet: Facet, /) -> bool:
        return facet in self.index.project.sightings

    def uses(self, facet: Facet, key: str, spelling: str, limit: int | None = None) -> list[Use]:
        """Of the other files' places, the first alone. It is in no language, so no finding is made there."""
        uses = self.own.uses(facet, key, spelling, limit)
        if not (elsewhere := self.index.elsewhere(facet, key, spelling)):
            return uses
        file, (_, offset, line, text) = min(elsewhere.items())
        block = Block(prose := Prose(text), (Run(0, 0, len(text), literal=True),))
        placed = Placed(-1, Paragraph(prose, ""), block, self.index.origin(file) + offset, f"{file}:{line}")
        return sorted([*uses, Use(placed, Span(0, len(text)))], key=lambda use: use.source)[:limit]
