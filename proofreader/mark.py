"""A finding as the writer sees it: in the source, and in one language."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from analysis.document import Document, Use
from analysis.span import Span
from rules.finding import Finding, Severity, Text
from rules.rule import Rule


class Place(NamedTuple):
    span: Span
    message: str


@dataclass(frozen=True)
class Mark:
    rule: Rule
    severity: Severity
    span: Span
    words: str
    """The marked prose, without markup."""
    message: str
    explanation: str
    proposals: tuple[str, ...]
    """The candidates as prose, for showing."""
    candidates: tuple[str, ...]
    """What replaces `span` in the source for each proposal."""
    safe: bool
    related: tuple[Place, ...]
    tentative: bool = False
    inflection: str = ""
    """The end of `words` that is there only to make them whole."""
    identity: object = field(default_factory=object, init=False, compare=False, repr=False)
    """The same for a mark and its moved copies, so that what a view has made of it can be kept."""

    @property
    def code(self) -> str:
        return self.rule.code

    @property
    def is_doubt(self) -> bool:
        """Worth a look, and no more: it is shown quietly and counted apart."""
        return self.rule.statistical and not self.severity.is_alarm

    def moved(self, shifts: list[int]) -> "Mark":
        """With its span shifted by the first number, and its related places by the others."""
        # A keystroke moves every mark below it, and `dataclasses.replace` takes five times as long.
        copy = object.__new__(Mark)
        related = [Place(at.span.shifted(shifts[n]), at.message) for n, at in enumerate(self.related, 1)]
        vars(copy).update(vars(self), span=self.span.shifted(shifts[0]), related=tuple(related))
        return copy


def mark(document: Document, use: Use, rule: Rule, finding: Finding, severity: Severity, language: str) -> Mark:
    inflection = ""
    if rule.language == "ja" and not rule.statistical:
        from proofreader.whole_words import in_whole_words  # with the tokeniser, which other languages do without

        finding, inflection = in_whole_words(finding, use.placed.paragraph.text)
        use = Use(use.placed, finding.span)
    span = use.source
    written = span.cut(document.source)
    block = use.placed.block
    proposals = tuple(one for one in finding.candidates if block.can_hold(use.span, one))
    # Taking characters out from between markup or line ends could leave an empty emphasis or a blank line.
    alone = block.spells(written, use.text) or len(use.text) == 1
    wrapped = "".join(written.split()) == use.text and document.source[span.end : span.end + 1].strip() != ""
    # A statistical rule has no reason of its own but what it says of the case.
    explanations = [finding.detail, None if rule.statistical and finding.detail else rule.reason]
    elsewhere = [use for use, _ in finding.related if use.placed.elsewhere]
    pointers = [
        Text(f"（「{u.text}」は {u.placed.elsewhere}）", f" ({u.text}: {u.placed.elsewhere})") for u in elsewhere
    ]
    return Mark(
        rule,
        severity,
        span,
        use.text,
        "".join(text.say(language) for text in (finding.message, *pointers)),
        "\n".join(text.say(language) for text in explanations if text),
        proposals,
        tuple(document.rewrite(use, candidate) for candidate in proposals),
        finding.safe and bool(proposals) and proposals[0] == finding.candidates[0] and (alone or wrapped),
        tuple(Place(r.use.source, r.message.say(language)) for r in finding.related if not r.use.placed.elsewhere),
        finding.tentative,
        inflection,
    )


def safe_fixes(marks: Iterable[Mark]) -> list[Mark]:
    """The safe marks that can be applied together, in order."""
    chosen: list[Mark] = []
    for one in sorted(marks, key=lambda one: one.span):
        if one.safe and (not chosen or chosen[-1].span.end <= one.span.start):
            chosen.append(one)
    return chosen


def applied(source: str, fixes: Iterable[Mark]) -> str:
    """The source with the first candidate of each mark, which must be in order and apart."""
    pieces, done = [], 0
    for fix in fixes:
        pieces += [source[done : fix.span.start], fix.candidates[0]]
        done = fix.span.end
    return "".join(pieces) + source[done:]
