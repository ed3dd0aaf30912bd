"""The marks of one draft. A finding that lasts from one version to the next is marked once, and then only moved."""

from collections.abc import Sequence

from analysis.document import Document, Placed, Use
from proofreader.mark import Mark, mark
from proofreader.runner import Proofreader
from rules.finding import Finding
from rules.rule import Rule


class _Pinned:
    """A mark, with the paragraphs that it and its related places move with."""

    __slots__ = ("_anchors", "_mark", "_origins", "finding")

    def __init__(self, placed: Placed, finding: Finding, made: Mark) -> None:
        self.finding = finding  # It is known by its id, which must not pass to another.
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

    def marks(self, document: Document, found: Sequence[tuple[Placed, Rule, Finding]]) -> list[Mark]:
        # Most rules hand in the very same findings again, and an id is far quicker to look up than a value.
        keys = [(placed, rule, id(finding)) for placed, rule, finding in found]
        known, self._pinned = self._pinned, {}
        left = {(key[0], key[1], known[key].finding): known[key] for key in known.keys() - keys}
        marks = []
        for key, (placed, rule, finding) in zip(keys, found, strict=True):
            if pinned := known.get(key) or left.pop((placed, rule, finding), None):
                self._pinned[key], pinned.finding = pinned, finding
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
