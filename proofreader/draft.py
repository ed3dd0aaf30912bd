"""One document as it is written: each version costs only the paragraphs that are new in it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

from cachetools import LRUCache

from analysis.batching import batches
from analysis.document import Document, Placed, Use
from analysis.index import Index
from analysis.language import Detector
from analysis.markup.base import Comment, Markup, Memo
from analysis.markup.rejoining import rejoined
from analysis.prose import Block, Prose
from proofreader.ignoring import Ignored
from proofreader.mark import Mark, applied, mark, safe_fixes
from proofreader.merging import merged
from proofreader.runner import Checked, Proofreader
from rules.finding import Finding
from rules.rule import Rule

# Characters a step. An editor waits for a step, about 0.1 s; with no one waiting, longer ones run the network faster.
_STEP, _LONG_STEP = 2_500, 7_000
# Characters of removed paragraphs that are kept for an undo.
_RECENT = 10_000
_FIX_ROUNDS = 10


class Result(NamedTuple):
    document: Document
    marks: list[Mark]


@dataclass(frozen=True)
class _Version:
    source: str
    blocks: list[tuple[int, Block]]
    ignored: Ignored


class Draft:
    """Not for use by two threads at once."""

    def __init__(self, proofreader: Proofreader, markup: Markup) -> None:
        self.proofreader = proofreader
        self.markup = markup
        self.widen: Callable[[Document], Document] | None = None
        """Sets the document among the other files of its project, where it is judged by those too."""
        self._memo = Memo()
        self._index = Index()
        self._detector = Detector()
        self._checked: dict[Prose, Checked] = {}
        self._recent = LRUCache[Prose, Checked](_RECENT, lambda checked: min(_RECENT, len(checked.paragraph.text)))
        self._version = self._parsed("")

    def check(self, source: str) -> Result:
        for _ in self.revise(source, _LONG_STEP):
            pass
        return self.result()

    def revise(self, source: str, step: int = _STEP) -> Iterator[float]:
        """Analyse a new version in steps, giving the share that is done between them.

        The caller may stop at any step and start on a later version; no work is lost.
        """
        self._version = self._parsed(source)
        wanted = dict.fromkeys(block.prose for _, block in self._version.blocks)
        for prose in self._checked.keys() - wanted.keys():
            self._recent[prose] = self._checked.pop(prose)
        new = [prose for prose in wanted if prose not in self._checked]
        self._checked.update({prose: self._recent.pop(prose) for prose in new if prose in self._recent})
        new = [prose for prose in new if prose not in self._checked]
        done = 0
        for batch in batches(new, step, lambda prose: len(prose.text)):
            self._checked.update(zip(batch, self.proofreader.check_paragraphs(batch), strict=True))
            done += len(batch)
            if done < len(new):
                yield done / len(new)

    def result(self) -> Result:
        """What is known of the latest version. Until `revise` has run out, document rules are left out."""
        version, numbers = self._version, count()
        paragraphs: list[Placed] = []
        found: list[tuple[Placed, Rule, Finding]] = []
        for origin, block in version.blocks:
            if checked := self._checked.get(block.prose):
                paragraphs.append(placed := Placed(next(numbers), checked.paragraph, block, origin))
                found += [(placed, rule, finding) for rule, finding in checked.findings]
        self._index.update(placed.paragraph for placed in paragraphs)
        document = Document(version.source, paragraphs, self._index)
        if len(paragraphs) == len(version.blocks):
            judged = self.proofreader.check_document(document, self.widen)
            found += [(finding.placed, rule, finding) for rule, finding in judged if finding.placed]
        marks = (self._mark(document, Use(placed, finding.span), rule, finding) for placed, rule, finding in found)
        # Merging first keeps a second rule from reporting what the writer has dismissed by the code shown.
        return Result(document, [one for one in merged(marks) if not self._is_dismissed(one)])

    def fixed(self, source: str) -> tuple[str, Result]:
        """The source with safe fixes applied until none is left, and what remains to be said of it."""
        result = self.check(source)
        for _ in range(_FIX_ROUNDS):
            if not (fixes := safe_fixes(result.marks)):
                break
            source = applied(source, fixes)
            result = self.check(source)
        return source, result

    def _parsed(self, source: str) -> _Version:
        pieces = list(self.markup.parse(source, self._memo))
        self._memo.forget_unused()
        comments = (Comment(span.shifted(origin), text) for origin, piece in pieces for span, text in piece.comments)
        blocks = rejoined(source, [(origin, block) for origin, piece in pieces for block in piece.blocks])
        return _Version(source, self._with_languages(blocks), Ignored(source, comments))

    def _with_languages(self, blocks: list[tuple[int, Block]]) -> list[tuple[int, Block]]:
        if self.proofreader.settings.language == "auto":
            overruled = self._detector.overruled(block.prose for _, block in blocks)
            for n, (origin, block) in enumerate(blocks if overruled else ()):
                if (language := overruled.get(block.prose.text)) is not None:
                    blocks[n] = origin, replace(block, prose=block.prose._replace(language=language))
        return blocks

    def _is_dismissed(self, one: Mark) -> bool:
        accepted = self.proofreader.settings.accepted
        return (one.code, one.words) in accepted or self._version.ignored.covers(one.rule, one.span)

    def _mark(self, document: Document, use: Use, rule: Rule, finding: Finding) -> Mark:
        severity = self.proofreader.settings.severities.get(rule.code) or finding.severity or rule.severity
        return mark(document, use, rule, finding, severity, self.proofreader.language_of(use))
