"""The checked paragraphs of one draft: those that its text has, and a few that have just left it, for an undo."""

from collections import Counter
from collections.abc import Iterable

from cachetools import LRUCache

from analysis.layout import Change
from analysis.prose import Prose
from proofreader.runner import Checked

_RECENT = 10_000
"""Characters."""


class CheckedParagraphs:
    def __init__(self) -> None:
        self.by_prose: dict[Prose, Checked] = {}
        self._copies: Counter[Prose] = Counter()
        self._unplaced: set[Prose] = set()
        self._recent = LRUCache[Prose, Checked](_RECENT, lambda checked: min(_RECENT, len(checked.paragraph.text)))

    def missing(self, unplaced: Iterable[Prose]) -> list[Prose]:
        """Given all of a new version's paragraphs that may have no place yet, those that must be checked."""
        wanted = dict.fromkeys(unplaced)
        abandoned, self._unplaced = self._unplaced - wanted.keys(), set(wanted)
        self.by_prose.update({prose: self._recent.pop(prose) for prose in wanted if prose in self._recent})
        self._retire(abandoned)
        return [prose for prose in wanted if prose not in self.by_prose]

    def follow(self, change: Change) -> None:
        came, gone = ([placed.block.prose for placed in some] for some in (change.came, change.gone))
        self._copies.update(came)
        self._copies.subtract(gone)
        self._retire(gone)

    def _retire(self, paragraphs: Iterable[Prose]) -> None:
        for prose in paragraphs:
            if not self._copies[prose]:
                del self._copies[prose]
                if checked := self.by_prose.pop(prose, None):
                    self._recent[prose] = checked
