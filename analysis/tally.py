"""Counts over a document, without places: far lighter than the index's shelves. And what rules make of them."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, TypeVar

from analysis.layout import Change, Layout, Placed
from analysis.structure import Paragraph

T = TypeVar("T")
Countable = Callable[[Paragraph], Iterable[Hashable]]
Count = Callable[[Hashable], int]


class _Hearing:
    """One judge's findings in each paragraph, with the counts that it asked for to reach them."""

    def __init__(self, arguments: tuple[object, ...], paragraphs: Iterable[Placed]) -> None:
        self.arguments = arguments
        self.stale = set(paragraphs)
        self.found: dict[Placed, list[Any]] = {}
        self.asked: dict[Placed, set[Hashable]] = {}

    def drop(self, placed: Placed) -> None:
        self.found.pop(placed, None)
        self.asked.pop(placed, None)

    def follow(self, change: Change, recounted: set[Hashable]) -> None:
        for placed in change.gone:
            self.drop(placed)
            self.stale.discard(placed)
        self.stale.update(change.came)
        if recounted:
            self.stale.update([placed for placed, asked in self.asked.items() if not recounted.isdisjoint(asked)])


class Tally:
    def __init__(self, countable: Countable, layout: Layout) -> None:
        self._countable, self._layout = countable, layout
        self.counts = self._in(layout.paragraphs)
        self._hearings: dict[Callable[..., object], _Hearing] = {}

    def change(self, change: Change) -> None:
        lost, won = self._in(change.gone), self._in(change.came)
        recounted = {item for item, _ in lost.items() ^ won.items()}
        for item in recounted:
            if count := self.counts.get(item, 0) + won.get(item, 0) - lost.get(item, 0):
                self.counts[item] = count
            else:
                del self.counts[item]
        for hearing in self._hearings.values():
            hearing.follow(change, recounted)

    def heard(self, judge: Callable[..., Iterable[T]], *arguments: object) -> Iterator[T]:
        """All that `judge(placed, count, *arguments)` gives, in the order of the paragraphs.

        A paragraph is judged again only when a count that it asked for changes, or the arguments do.
        """
        hearing = self._hearings.get(judge)
        if not hearing or hearing.arguments != arguments:
            hearing = self._hearings[judge] = _Hearing(arguments, self._layout.paragraphs)
        for placed in hearing.stale:
            hearing.drop(placed)
            asked: set[Hashable] = set()
            if found := list(judge(placed, self._noting(asked), *arguments)):
                hearing.found[placed] = found
            if asked:
                hearing.asked[placed] = asked
        hearing.stale.clear()
        return chain.from_iterable([hearing.found[one] for one in sorted(hearing.found, key=lambda one: one.number)])

    def _noting(self, asked: set[Hashable]) -> Count:
        def count(item: Hashable) -> int:
            asked.add(item)
            return self.counts.get(item, 0)

        return count

    def _in(self, paragraphs: Sequence[Placed]) -> Counter[Hashable]:
        return Counter(chain.from_iterable(self._countable(placed.paragraph) for placed in paragraphs))
