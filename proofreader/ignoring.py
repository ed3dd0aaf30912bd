"""Ignore comments: `akaire-disable-line`, `akaire-disable-next-line`, and `akaire-disable` up to `akaire-enable`."""

import re
from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache

from analysis.markup.base import Comment
from analysis.span import Span
from proofreader.mark import Mark
from proofreader.settings import Settings
from rules.catalogue import all_rules, forerunners, nearest_rule, selects
from rules.finding import Text
from rules.rule import Rule
from rules.user.project_rules import unknown_rule

_DIRECTIVE = re.compile(r"\s*akaire-(disable(?:-next-line|-line)?|enable)(?![\w-])(.*?)(?:\s--\s.*)?", re.DOTALL)
# Formatters put a blank line after a comment.
_NEXT_LINE = re.compile(r"[^\r\n]*\s*(?P<line>[^\r\n]*)")
_REST_OF_LINE = re.compile(r"[^\r\n]*")
_BLANK = re.compile(r"\s*")
_LIKE_A_RULE = re.compile(r"[A-Za-z]+\d+|[a-z]+(?:-[a-z]+)+")


@lru_cache(maxsize=1024)
def _is_known(selector: str) -> bool:
    return any(selects(selector, rule) for rule in all_rules())


def _line_around(source: str, span: Span) -> Span:
    start = source.rfind("\n", 0, span.start) + 1
    rest = _REST_OF_LINE.match(source, span.end - 1)
    return Span(max(start, source.rfind("\r", start, span.start) + 1), rest.end() if rest else span.end)


def _lines_after(source: str, comments: Sequence[Span], next_line: re.Pattern[str]) -> list[Span | None]:
    """For each comment, the next line that holds more than comments."""
    found: list[Span | None] = [None] * len(comments)
    for n in reversed(range(len(comments))):
        if line := next_line.match(source, comments[n].end):
            last, place = n, line.start("line")
            for m in range(bisect_right(comments, place, n + 1, key=lambda span: span.end), len(comments)):
                if place >= line.end("line") or not _is_blank(source, place, comments[m].start):
                    break
                last, place = m, max(place, comments[m].end)
            holds_only_comments = last != n and _is_blank(source, place, line.end("line"))
            found[n] = found[last] if holds_only_comments else Span(*line.span("line"))
    return found


def _is_blank(source: str, start: int, end: int) -> bool:
    return start >= end or _BLANK.fullmatch(source, start, end) is not None


class Ignored:
    """Where a source turns rules off."""

    def __init__(self, source: str, comments: Iterable[Comment], next_line: re.Pattern[str] | None = None) -> None:
        """`next_line` is the markup's, if it has one."""
        self._switches: list[tuple[int, bool, list[str]]] = []
        self._unknown: list[tuple[Span, str]] = []
        lines: dict[Span, list[str]] = {}
        comments = sorted(comments)
        directives = [(n, found) for n, (_, text) in enumerate(comments) if (found := _DIRECTIVE.fullmatch(text))]
        below = _lines_after(source, [span for span, _ in comments], next_line or _NEXT_LINE) if directives else []
        for n, directive in directives:
            span, selectors = comments[n].span, re.findall(r"[\w-]+", directive[2]) or ["ALL"]
            self._note_unknown(source, span, selectors)
            if directive[1] in ("disable", "enable"):
                self._switches.append((span.end, directive[1] == "disable", selectors))
            elif line := _line_around(source, span) if directive[1] == "disable-line" else below[n]:
                lines.setdefault(line, []).extend(selectors)
        self._lines = sorted(lines.items())

    def _note_unknown(self, source: str, comment: Span, selectors: list[str]) -> None:
        """Other words beside a known rule are taken for the writer's reason."""
        unknown = [selector for selector in dict.fromkeys(selectors) if not _is_known(selector)]
        has_known = len(unknown) < len(set(selectors))
        for selector in filter(_LIKE_A_RULE.fullmatch, unknown) if has_known else unknown[:1]:
            start = source.rfind(selector, *comment)
            self._unknown.append((Span(start, start + len(selector)) if start >= 0 else comment, selector))

    def mistakes(self, settings: Settings, languages: Collection[str]) -> Iterator[Mark]:
        """A mark on each name of a rule that does not exist. `languages` are those of the text."""
        if not (self._unknown and settings.is_on(unknown_rule)):
            return
        language = settings.messages if settings.messages != "auto" else "ja" if "ja" in languages else "en"
        severity, why = settings.severity_of(unknown_rule), unknown_rule.why.say(language)
        for span, word in self._unknown:
            message = Text(ja=f"「{word}」というルールはありません。", en=f"There is no rule “{word}”.").say(language)
            near = (name,) if (name := nearest_rule(word)) and span.end - span.start == len(word) else ()
            yield Mark(unknown_rule, severity, span, word, message, why, near, near, safe=False, related=())

    def covers(self, rule: Rule, span: Span) -> bool:
        kin = rule, *forerunners(rule)
        n = bisect_right(self._lines, span.start, key=lambda line: line[0].start)
        # Where the next line is a paragraph, a single line of it may be listed too.
        for line, selectors in self._lines[max(0, n - 2) : n]:
            if span.start <= line.end and any(selects(selector, one) for selector in selectors for one in kin):
                return True
        for n in reversed(range(bisect_right(self._switches, span.start, key=lambda switch: switch[0]))):
            _, disables, selectors = self._switches[n]
            if any(selects(selector, one) for selector in selectors for one in kin):
                return disables
        return False
