"""The marks of one draft. A finding that lasts from one version to the next is marked once, and then only moved."""

from collections.abc import Iterable

from analysis.document import Document, Placed, Use
from proofreader.mark import Mark, mark
from proofreader.runner import Proofreader
from rules.finding import Finding
from rules.rule import Rule


class _Pinned:
    """A mark, with the paragraphs that it and its related places move with."""

    __slots__ = ("_anchors", "_finding", "_mark", "_origins")

    def __init__(self, placed: Placed, finding: Finding, made: Mark) -> None:
        self._finding = finding  # It is known by its id, which must not pass to another.
        self._mark = made
        self._anchors = [placed, *(use.placed for use, _ in finding.related if not use.placed.elsewhere)]
        self._origins = [anchor.origin for anchor in self._anchors]

    def now(self) -> Mark:
        origins = [anchor.origin for anchor in self._anchors]
        if origins != self._origins:
            self._mark = self._mark.moved(list(map(int.__sub__, origins, self._origins)))
            self._origins = origins
        return self._mark


class Marker:
    def __init__(self, proofreader: Proofreader) -> None:
        self._proofreader = proofreader
        self._pinned: dict[tuple[Placed, Rule, int], _Pinned] = {}

    def marks(self, document: Document, found: Iterable[tuple[Placed, Rule, Finding]]) -> list[Mark]:
        known, self._pinned = self._pinned, {}
        marks = []
        for placed, rule, finding in found:
            key = placed, rule, id(finding)
            if pinned := known.get(key):
                self._pinned[key] = pinned
                marks.append(pinned.now())
            elif self._proofreader.is_wanted(finding, placed.paragraph):
                marks.append(made := self._mark(document, Use(placed, finding.span), rule, finding))
                # Candidates that reach across markup hold it, and markup can change while the prose stays.
                if made.span.cut(document.source) == made.words:
                    self._pinned[key] = _Pinned(placed, finding, made)
        return marks

    def _mark(self, document: Document, use: Use, rule: Rule, finding: Finding) -> Mark:
        severity = self._proofreader.settings.severity_of(rule, finding.severity)
        return mark(document, use, rule, finding, severity, self._proofreader.language_of(use))
