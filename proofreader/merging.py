"""One voice: of the findings about one place, the best is kept and takes over the others' candidates."""

from bisect import bisect_left, insort
from collections.abc import Iterable
from dataclasses import replace

from analysis.span import Span
from proofreader.mark import Mark
from rules.finding import Severity

_RANK = {severity: rank for rank, severity in enumerate(Severity)}
# Advice about more than this, with nothing to propose, is about a clause or a sentence.
_WIDEST_WORD = 8


def _priority(mark: Mark) -> tuple[object, ...]:
    severity = mark.severity
    knowledge = mark.tentative, mark.rule.statistical
    return not severity.is_alarm, knowledge, _RANK[severity], not mark.candidates, mark.span, mark.code


def _is_wide(mark: Mark) -> bool:
    return not mark.severity.is_alarm and not mark.candidates and len(mark.words) > _WIDEST_WORD


def _joined(kept: Mark, other: Mark) -> Mark:
    """`kept` with the other's candidates after its own, as far as they lie inside it."""
    inside = other.span.start - kept.span.start
    plain = kept.span.end - kept.span.start == len(kept.words) and other.proposals == other.candidates
    if not (plain and kept.span.covers(other.span)):
        return kept
    widened = [kept.words[:inside] + new + kept.words[inside + len(other.words) :] for new in other.candidates]
    extra = tuple(new for new in widened if new not in kept.candidates)
    return replace(kept, proposals=kept.proposals + extra, candidates=kept.candidates + extra)


def _without_bad_habits(marks: list[Mark]) -> list[Mark]:
    """Drop advice to follow the document's habit where a rule objects to the very example that it points to."""
    disputed = sorted(m.span for m in marks if m.candidates and not m.related and not m.rule.statistical)

    def is_disputed(example: Span) -> bool:
        n = bisect_left(disputed, (example.start,))
        return n < len(disputed) and example.covers(disputed[n])

    return [m for m in marks if m.severity.is_alarm or not any(is_disputed(place.span) for place in m.related)]


def _without_contradictions(marks: list[Mark]) -> list[Mark]:
    """Drop advice to write the very thing that another rule asks to have changed."""
    objections: dict[tuple[str, str], Mark] = {}
    for mark in marks:
        if mark.proposals:
            objections.setdefault((mark.proposals[0], mark.words), mark)

    def is_overruled(mark: Mark) -> bool:
        other = objections.get((mark.words, mark.proposals[0])) if mark.proposals else None
        return other is not None and other.rule is not mark.rule and _priority(other) < _priority(mark)

    return [mark for mark in marks if mark.severity.is_alarm or not is_overruled(mark)]


def merged(marks: Iterable[Mark]) -> list[Mark]:
    """In order of position."""
    narrow: list[Mark] = []
    wide: list[Mark] = []
    for mark in _without_contradictions(_without_bad_habits(sorted(marks, key=_priority))):
        if _is_wide(mark):
            wide.append(mark)
            continue
        n = bisect_left(narrow, mark.span.end, key=lambda kept: kept.span.start) - 1
        if n < 0 or not narrow[n].span.overlaps(mark.span):
            insort(narrow, mark, key=lambda kept: kept.span)
        elif mark.candidates or mark.severity.is_alarm:
            narrow[n] = _joined(narrow[n], mark)
        else:
            # A remark on style that proposes nothing competes with nothing.
            wide.append(mark)
    return sorted(narrow + wide, key=lambda mark: (mark.span, mark.code))
