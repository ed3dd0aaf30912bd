"""The keyword index of a document, kept up to date a paragraph at a time.

A *facet* is a function that lists a paragraph's keywords, each under a key such as its reading or its lemma.
A facet is indexed from the first time it is asked for.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

from analysis.span import Span
from analysis.structure import Paragraph


class Keyword(NamedTuple):
    key: str
    spelling: str
    span: Span


Facet = Callable[[Paragraph], Iterable[Keyword]]
Sieve = Callable[[Mapping[str, int]], object]
_Found = TypeVar("_Found")
Countable = Callable[[Paragraph], Iterable[Hashable]]


class Shelf:
    """One facet of one document."""

    def __init__(self, facet: Facet) -> None:
        self._facet = facet
        self._keywords: dict[Paragraph, tuple[Keyword, ...]] = {}
        self._holders: dict[tuple[str, str], set[Paragraph]] = {}
        self.counts: dict[str, dict[str, int]] = {}
        """For each key, how often each spelling occurs. Their order means nothing."""
        self.contested: set[str] = set()
        """The keys with more than one spelling."""
        self._sifted: dict[Sieve, tuple[dict[str, Any], set[str]]] = {}

    def sift(self, sieve: Callable[[Mapping[str, int]], _Found]) -> Mapping[str, _Found]:
        """What `sieve` finds in the counts of each contested key, if anything. Only changed keys are sifted again."""
        found, changed = self._sifted.setdefault(sieve, ({}, set(self.contested)))
        for key in changed:
            if key in self.contested and (some := sieve(self.counts[key])):
                found[key] = some
            else:
                found.pop(key, None)
        changed.clear()
        return found

    def keywords(self, paragraph: Paragraph) -> tuple[Keyword, ...]:
        return self._keywords[paragraph]

    def holders(self, key: str, spelling: str) -> set[Paragraph]:
        return self._holders.get((key, spelling), set())

    def change(self, paragraph: Paragraph, copies: int, *, gone: bool) -> None:
        if paragraph not in self._keywords:
            self._keywords[paragraph] = tuple(self._facet(paragraph))
        for key, spelling, _ in self._keywords.pop(paragraph) if gone else self._keywords[paragraph]:
            counts = self.counts.setdefault(key, {})
            counts[spelling] = counts.get(spelling, 0) + copies
            holders = self._holders.setdefault((key, spelling), set())
            (holders.discard if gone else holders.add)(paragraph)
            if not counts[spelling]:
                del counts[spelling], self._holders[key, spelling]
            if not counts:
                del self.counts[key]
            (self.contested.add if len(counts) > 1 else self.contested.discard)(key)
            for _, changed in self._sifted.values():
                changed.add(key)


class Tally:
    """Counts without places: far lighter than a shelf."""

    def __init__(self, countable: Countable) -> None:
        self._countable = countable
        self.counts: Counter[Hashable] = Counter()

    def change(self, paragraph: Paragraph, copies: int, *, gone: bool) -> None:
        if copies == 1:
            self.counts.update(self._countable(paragraph))
            return
        for item in self._countable(paragraph):
            self.counts[item] += copies
            if not self.counts[item]:
                del self.counts[item]


_Part = TypeVar("_Part", Shelf, Tally)
_Source = TypeVar("_Source")


class Index:
    def __init__(self) -> None:
        self._copies: Counter[Paragraph] = Counter()
        self._shelves: dict[Facet, Shelf] = {}
        self._tallies: dict[Countable, Tally] = {}
        self.by_language: dict[str, Index] = {}
        """For a document in several languages, the index of each one's paragraphs."""

    def update(self, paragraphs: Iterable[Paragraph]) -> None:
        """Make the index that of these paragraphs, reading only those that came or went."""
        old, self._copies = self._copies, Counter(paragraphs)
        changed = {paragraph for paragraph, _ in old.items() ^ self._copies.items()}
        self._change(self._shelves, old, changed)
        self._change(self._tallies, old, changed)

    def shelf(self, facet: Facet) -> Shelf:
        if facet not in self._shelves:
            self._shelves[facet] = self._filled(Shelf(facet))
        return self._shelves[facet]

    def tally(self, countable: Countable) -> Counter[Hashable]:
        if countable not in self._tallies:
            self._tallies[countable] = self._filled(Tally(countable))
        return self._tallies[countable].counts

    def _filled(self, part: _Part) -> _Part:
        for paragraph, copies in self._copies.items():
            part.change(paragraph, copies, gone=False)
        return part

    def _change(self, parts: dict[_Source, _Part], old: Counter[Paragraph], changed: set[Paragraph]) -> None:
        for source, part in list(parts.items()):
            try:
                for paragraph in changed:
                    part.change(paragraph, self._copies[paragraph] - old[paragraph], gone=not self._copies[paragraph])
            except Exception:
                # The rule that asks for it next builds it anew, and so is the one that fails.
                del parts[source]
