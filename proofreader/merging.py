"""One voice: of the findings about one place, the best is kept and takes over the others' candidates."""

from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator
from dataclasses import replace
from operator import attrgetter

from analysis.span import Span
from proofreader.mark import Mark
from rules.finding import Severity

_RANK = {severity: rank for rank, severity in enumerate(Severity)}
# Advice about more than this, with nothing to propose, is about a clause or a sentence.
_WIDEST_WORD = 8
_POSITION = attrgetter("span", "rule.code")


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
    disputed = [m.span for m in marks if m.candidates and not m.related and not m.rule.statistical]

    def is_disputed(example: Span) -> bool:
        n = bisect_left(disputed, (example.start,))
        return n < len(disputed) and example.covers(disputed[n])

    bad = set(filter(is_disputed, {place.span for m in marks for place in m.related})) if disputed else None
    if not bad:
        return marks
    return [m for m in marks if m.severity.is_alarm or bad.isdisjoint(place.span for place in m.related)]


def _without_contradictions(marks: list[Mark]) -> list[Mark]:
    """Drop advice to write the very thing that another rule asks to have changed."""
    changes = {(mark.words, mark.proposals[0]) for mark in marks if mark.proposals}
    if not (opposed := {(old, new) for old, new in changes if (new, old) in changes}):
        return marks
    objections: dict[tuple[str, str], Mark] = {}
    for mark in sorted((m for m in marks if m.proposals and (m.words, m.proposals[0]) in opposed), key=_priority):
        objections.setdefault((mark.proposals[0], mark.words), mark)

    def is_overruled(mark: Mark) -> bool:
        other = objections.get((mark.words, mark.proposals[0])) if mark.proposals else None
        return other is not None and other.rule is not mark.rule and _priority(other) < _priority(mark)

    return [mark for mark in marks if not is_overruled(mark) or mark.severity.is_alarm]


def _clusters(marks: list[Mark]) -> Iterator[list[Mark]]:
    """Marks in order of position, parted wherever none reaches the next."""
    cluster: list[Mark] = []
    reach = 0
    for mark in marks:
        start, end = mark.span
        if start > reach and cluster:
            yield cluster
            cluster = []
        cluster.append(mark)
        if end > reach:
            reach = end
    yield cluster


def _best_of(rivals: list[Mark]) -> list[Mark]:
    narrow: list[Mark] = []
    wide: list[Mark] = []
    for mark in sorted(rivals, key=_priority):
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
    return sorted(narrow + wide, key=_POSITION)


def merged(marks: Iterable[Mark]) -> list[Mark]:
    """In order of position. This runs at every keystroke, so marks that meet no other are hardly looked at."""
    kept: list[Mark] = []
    for cluster in _clusters(_without_contradictions(_without_bad_habits(sorted(marks, key=attrgetter("span"))))):
        kept += cluster if len(cluster) == 1 else _best_of(cluster)
    return kept
