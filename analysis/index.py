"""The keyword index of a document, kept up to date a paragraph at a time.

A *facet* is a function that lists a paragraph's keywords, each under a key such as its reading or its lemma.
A facet is indexed from the first time it is asked for.
"""

from array import array
from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from operator import attrgetter
from sys import intern
from typing import Any, NamedTuple, TypeVar

from cachetools import LRUCache

from analysis.layout import Change, Layout, Placed
from analysis.prose import Block
from analysis.span import Span
from analysis.structure import Paragraph
from analysis.tally import Countable, Tally


class Keyword(NamedTuple):
    key: str
    spelling: str
    span: Span


Facet = Callable[[Paragraph], Iterable[Keyword]]
_Found = TypeVar("_Found")
_NUMBER = attrgetter("number")
_MANY_SPELLINGS, _KEYS_OF_A_PARAGRAPH = 8, 200


class _Columns(NamedTuple):
    """A paragraph's keywords, in a fifth of the memory that they take one by one."""

    keys: tuple[str, ...]
    spellings: tuple[str, ...]
    offsets: Sequence[int]
    """The start and the end of each, in turns."""

    def span(self, n: int) -> Span:
        return Span(self.offsets[2 * n], self.offsets[2 * n + 1])


def _columns(keywords: Iterable[Keyword]) -> _Columns | None:
    if not (listed := list(keywords)):
        return None
    keys, spellings, spans = zip(*listed, strict=True)
    return _Columns(_shared(keys), _shared(spellings), array("I", [*chain.from_iterable(spans)]))


def _shared(texts: tuple[str, ...]) -> tuple[str, ...]:
    try:
        return tuple(map(intern, texts))
    except TypeError:  # They are members of a StrEnum, and so shared already.
        return texts


class Shelf:
    """One facet of one document."""

    def __init__(self, facet: Facet) -> None:
        self._facet = facet
        self._columns: dict[Placed, _Columns] = {}
        self._holders: dict[tuple[str, str], list[Placed]] = {}
        self.counts: dict[str, dict[str, int]] = {}
        """For each key, how often each spelling occurs. Their order means nothing."""
        self.contested: set[str] = set()
        """The keys with more than one spelling."""
        self._answers: dict[Hashable, tuple[dict[str, Any], set[str]]] = {}
        self._last_sifted: LRUCache[Hashable, tuple[dict[str, int], Any]] = LRUCache(_KEYS_OF_A_PARAGRAPH)

    def answers(self, question: Hashable, answer: Callable[[str], _Found]) -> Mapping[str, _Found]:
        """`answer(key)` for each contested key, unless it is empty. It is asked again when that key's uses change."""
        if question not in self._answers:
            self._answers[question] = {}, set(self.contested)
        found, stale = self._answers[question]
        for key in stale:
            if key in self.contested and (some := answer(key)):
                found[key] = some
            else:
                found.pop(key, None)
        stale.clear()
        return found

    def sift(self, sieve: Callable[[Mapping[str, int]], _Found]) -> Mapping[str, _Found]:
        """What `sieve` finds in the counts of each contested key, if anything."""
        return self.answers(sieve, lambda key: self._sifted(sieve, key))

    def _sifted(self, sieve: Callable[[Mapping[str, int]], _Found], key: str) -> _Found:
        """An edit touches all the keys of its paragraph, and leaves the counts of most as they were."""
        counts = self.counts[key]
        if len(counts) < _MANY_SPELLINGS:
            return sieve(counts)
        if (last := self._last_sifted.get((sieve, key))) is None or last[0] != counts:
            last = self._last_sifted[sieve, key] = dict(counts), sieve(counts)
        found: _Found = last[1]
        return found

    def keywords(self, placed: Placed) -> Iterator[Keyword]:
        if columns := self._columns.get(placed):
            yield from map(Keyword, columns.keys, columns.spellings, map(columns.span, range(len(columns.keys))))

    def places(self, key: str, spelling: str) -> Iterator[tuple[Placed, Span]]:
        """In order."""
        for placed in self._holders.get((key, spelling), ()):
            columns, n = self._columns[placed], -1
            for _ in range(columns.spellings.count(spelling)):
                n = columns.spellings.index(spelling, n + 1)
                if columns.keys[n] == key:
                    yield placed, columns.span(n)

    def add(self, paragraphs: Sequence[Placed]) -> None:
        for placed in paragraphs:
            if not (columns := placed.paragraph.noted(self._facet, _columns)):
                continue
            keys, spellings, _ = self._columns[placed] = columns
            for pair in zip(keys, spellings, strict=True):
                key, spelling = pair
                if holders := self._holders.get(pair):
                    self.counts[key][spelling] += 1
                    _enter(holders, placed)
                    continue
                self._holders[pair] = [placed]
                if key in self.counts:
                    self.contested.add(key)
                self.counts.setdefault(key, {})[spelling] = 1
            self._touch(keys)

    def remove(self, paragraphs: Sequence[Placed]) -> None:
        for placed in paragraphs:
            keys, spellings, _ = self._columns.pop(placed, ((), (), ()))
            self._touch(keys)
            for (key, spelling), times in Counter(zip(keys, spellings, strict=True)).items():
                counts, holders = self.counts[key], self._holders[key, spelling]
                counts[spelling] -= times
                del holders[bisect_left(holders, placed.number, key=_NUMBER)]
                if not holders:
                    del counts[spelling], self._holders[key, spelling]
                    if len(counts) < 2:
                        self.contested.discard(key)
                    if not counts:
                        del self.counts[key]

    def _touch(self, keys: Iterable[str]) -> None:
        for _, stale in self._answers.values():
            stale |= self.contested.intersection(keys)


def _enter(holders: list[Placed], placed: Placed) -> None:
    """Keep them in order, each once."""
    if holders[-1].number < placed.number:
        holders.append(placed)
    elif holders[-1] is not placed and holders[bisect_left(holders, placed.number, key=_NUMBER)] is not placed:
        insort(holders, placed, key=_NUMBER)


class Index:
    def __init__(self) -> None:
        self.layout = Layout()
        self.languages: Counter[str] = Counter()
        """The number of paragraphs in each."""
        self._shelves: dict[Facet, Shelf] = {}
        self._tallies: dict[Countable, Tally] = {}
        self.by_language: dict[str, Index] = {}
        """For a document in several languages, the index of each one's paragraphs."""
        self.is_split = False
        """Whether those serve even while all paragraphs are in one language, because others are still to come."""

    def update(self, blocks: list[Block], origins: list[int], paragraph_at: Callable[[int], Paragraph]) -> Change:
        """Make the index that of these blocks, reading only the paragraphs that came or went."""
        gone, came = change = self.layout.rearrange(blocks, paragraph_at)
        for shelf in self._shelves.values():
            shelf.remove(gone)
        self.layout.move(origins)
        _each(self._shelves, lambda shelf: shelf.add(came))
        _each(self._tallies, lambda tally: tally.change(change))
        self.languages.update(placed.paragraph.language for placed in came)
        self.languages -= Counter(placed.paragraph.language for placed in gone)
        return change

    def shelf(self, facet: Facet) -> Shelf:
        if facet not in self._shelves:
            shelf = Shelf(facet)
            shelf.add(self.layout.paragraphs)
            self._shelves[facet] = shelf
        return self._shelves[facet]

    def tally(self, countable: Countable) -> Counter[Hashable]:
        return self.counted(countable).counts

    def counted(self, countable: Countable) -> Tally:
        if countable not in self._tallies:
            self._tallies[countable] = Tally(countable, self.layout)
        return self._tallies[countable]


def _each(parts: dict[Any, _Found], change: Callable[[_Found], None]) -> None:
    for source, part in list(parts.items()):
        try:
            change(part)
        except Exception:
            # The rule that asks for it next builds it anew, and so is the one that fails.
            del parts[source]
