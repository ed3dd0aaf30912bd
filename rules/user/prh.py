"""prh's rules, matched as prh matches them."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import ahocorasick
import regex

from analysis.span import Span
from rules.user import javascript

_GROUP = re.compile(r"\$([0-9]{1,2})")
# Seconds for one rule on one paragraph, and more for each character. A sound rule needs a thousandth of it.
_PATIENCE, _PER_CHARACTER = 0.5, 1e-5


class Replacement(NamedTuple):
    span: Span
    text: str
    rule: "PrhRule"


@dataclass(frozen=True, eq=False)
class PrhRule:
    expected: str
    expression: "regex.Pattern[str]"
    shown: str
    """As `prh --rules-yaml` shows the pattern, which is how `ignoreRules` names it."""
    needles: tuple[str, ...]
    must_be_empty: int | None
    note: str
    place: str

    def replacements(self, text: str) -> list[Replacement]:
        """Raises `TimeoutError` or `MemoryError` if the expression runs away."""
        found = []
        for match in self.expression.finditer(text, timeout=_PATIENCE + _PER_CHARACTER * len(text)):
            groups = [match[0], *match.groups("")]
            excepted = self.must_be_empty is not None and any(groups[self.must_be_empty : self.must_be_empty + 1])
            if match[0] and match[0] != self.expected and not excepted:
                found.append(Replacement(Span(*match.span()), _expanded(self.expected, groups), self))
        return found


def _expanded(expected: str, groups: Sequence[str]) -> str:
    return _GROUP.sub(lambda n: groups[int(n[1])] if 0 < int(n[1]) < len(groups) else n[0], expected)


def runaway(rule: PrhRule) -> str:
    return javascript.runaway(rule.place, rule.shown)


def replaced(text: str, replacements: Sequence[Replacement]) -> str:
    for one in reversed(replacements):
        text = text[: one.span.start] + one.text + text[one.span.end :]
    return text


class PrhRules:
    def __init__(self, rules: Iterable[PrhRule], report: Callable[[str], None]) -> None:
        self.rules = tuple(rules)
        self._report = report
        self._stopped: set[int] = set()
        self._always = {number for number, rule in enumerate(self.rules) if not all(rule.needles)}
        self._needles = ahocorasick.Automaton()
        for number, rule in enumerate(self.rules):
            for needle in filter(None, rule.needles):
                self._needles.add_word(needle, (*self._needles.get(needle, ()), number))
        self._needles.make_automaton()

    def replacements(self, text: str) -> list[Replacement]:
        """In order and apart. Of those that overlap, prh keeps the one that starts first, then the longest."""
        seen = self._needles.iter(javascript.plain(text)) if len(self._needles) else ()
        found: list[Replacement] = []
        for number in sorted(self._always.union(*(numbers for _, numbers in seen)) - self._stopped):
            try:
                found += self.rules[number].replacements(text)
            except (TimeoutError, MemoryError):
                self._stopped.add(number)
                self._report(runaway(self.rules[number]))
        found.sort(key=lambda one: one.span)
        longest = [
            one
            for n, one in enumerate(found, 1)
            if n == len(found) or not (one.span.start == found[n].span.start and one.span.end < found[n].span.end)
        ]
        apart: list[Replacement] = []
        for n, one in enumerate(longest):
            if not n or one.span.start >= max(longest[n - 1].span.end, apart[-1].span.end):
                apart.append(one)
        return [one for one in apart if one.text != one.span.cut(text)]
