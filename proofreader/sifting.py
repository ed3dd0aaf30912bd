"""From all that the rules found to what the settings and the ignore comments let through."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import accumulate

from analysis.document import Document
from analysis.markup.base import Markup
from analysis.span import Span
from proofreader.dismissals.accepted import is_accepted
from proofreader.ignoring import Ignored
from proofreader.mark import Mark
from proofreader.merging import merged
from proofreader.runner import Proofreader


def _overlapping(spans: Iterable[Span]) -> Callable[[Span], bool]:
    """A test for whether a span overlaps any of these."""
    ordered = sorted(spans)
    reach = [0, *accumulate((span.end for span in ordered), max)]
    return lambda span: reach[bisect_left(ordered, (max(span.end, span.start + 1),))] > span.start


def _without_muted(marks: list[Mark], proofreader: Proofreader) -> list[Mark]:
    """With JA208 turned off, をを is not to come back as a statistical finding."""
    muted = proofreader.muted
    is_echo = _overlapping(mark.span for mark in marks if mark.rule in muted)
    return [mark for mark in marks if not (mark.rule in muted or (mark.rule.statistical and is_echo(mark.span)))]


def _outside_patterns(marks: list[Mark], source: str, proofreader: Proofreader) -> list[Mark]:
    patterns = proofreader.settings.ignored_patterns
    is_met = _overlapping(span for pattern in patterns for span in pattern.spans(source, proofreader.report_once))

    def is_ignored(mark: Mark) -> bool:
        # Advice about a whole sentence stays if only a word in it is ignored.
        start, end = mark.span
        is_narrow = mark.candidates or mark.severity.is_alarm
        return is_met(mark.span) if is_narrow else is_met(Span(start, start)) and is_met(Span(end - 1, end))

    return [mark for mark in marks if not is_ignored(mark)]


def sifted(
    marks: list[Mark], document: Document, ignored: Ignored, proofreader: Proofreader, markup: Markup
) -> list[Mark]:
    settings = proofreader.settings
    marks = _without_muted(marks, proofreader) if proofreader.muted else marks
    # Merging first keeps a second rule from reporting what the writer has dismissed by the code shown.
    marks = [
        mark
        for mark in merged([*marks, *ignored.mistakes(settings, document.languages)])
        if not is_accepted(mark, settings.accepted, document.source) and not ignored.covers(mark.rule, mark.span)
    ]
    if marks and settings.ignored_patterns:
        marks = _outside_patterns(marks, document.source, proofreader)
    return [replace(mark, safe=False) for mark in marks] if markup.may_be_code(document.source) else marks
