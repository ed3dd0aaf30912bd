"""Ignore comments: `akaire-disable-next-line`, and `akaire-disable` up to `akaire-enable`."""

import re
from bisect import bisect_right
from collections.abc import Iterable

from analysis.markup.base import Comment
from analysis.span import Span
from rules.catalogue import selects
from rules.rule import Rule

_DIRECTIVE = re.compile(r"\s*akaire-(disable-next-line|disable|enable)(?![\w-])(.*?)(?:\s--\s.*)?", re.DOTALL)
# Formatters put a blank line after a comment, and another comment may stand between it and its line.
_NEXT_LINE = re.compile(r"[^\r\n]*\s*(?P<line>[^\r\n]*)")


class Ignored:
    """Where a source turns rules off."""

    def __init__(self, source: str, comments: Iterable[Comment], next_line: re.Pattern[str] | None = None) -> None:
        """`next_line` is the markup's, if it has one."""
        self._switches: list[tuple[int, bool, list[str]]] = []
        self._lines: list[tuple[Span, list[str]]] = []
        for span, text in comments:
            if not (directive := _DIRECTIVE.fullmatch(text)):
                continue
            selectors = re.findall(r"[\w-]+", directive[2]) or ["ALL"]
            if directive[1] != "disable-next-line":
                self._switches.append((span.end, directive[1] == "disable", selectors))
            elif line := (next_line or _NEXT_LINE).match(source, span.end):
                if self._lines and self._lines[-1][0].covers(span):
                    selectors += self._lines[-1][1]
                self._lines.append((Span(*line.span("line")), selectors))

    def covers(self, rule: Rule, span: Span) -> bool:
        n = bisect_right(self._lines, span.start, key=lambda line: line[0].start) - 1
        if n >= 0 and span.start <= self._lines[n][0].end and any(selects(s, rule) for s in self._lines[n][1]):
            return True
        for n in reversed(range(bisect_right(self._switches, span.start, key=lambda switch: switch[0]))):
            _, disables, selectors = self._switches[n]
            if any(selects(selector, rule) for selector in selectors):
                return disables
        return False
