"""The setting `ignore-patterns`: regular expressions for the stretches of a source in which nothing is reported."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import regex

from analysis.span import Span
from rules.user import javascript
from rules.user.files import with_marks_composed

_DELIMITED = re.compile(r"/(.+)/([dgimsuvy]*)", re.DOTALL)
# Seconds for one pattern on one file, and more for each character. A sound one needs a hundredth of it.
_PATIENCE, _PER_CHARACTER = 0.5, 2e-6


@dataclass
class IgnoredPattern:
    written: str
    """In JavaScript's notation, with or without `/…/flags`."""

    def __post_init__(self) -> None:
        """Raises `ValueError` if it is no regular expression."""
        self._is_stopped = False
        source, flags = found.groups() if (found := _DELIMITED.fullmatch(self.written)) else (self.written, "")
        try:
            translated = javascript.translated(with_marks_composed(source), dot_all="s" in flags)
            self._expression = regex.compile(translated, regex.V0 | regex.IGNORECASE * ("i" in flags))
        except (regex.error, RecursionError, OverflowError) as error:
            raise ValueError(getattr(error, "msg", error)) from error

    def spans(self, source: str, report: Callable[[str], None]) -> list[Span]:
        """In order. A pattern that runs away is reported, and matches nothing from then on."""
        if self._is_stopped:
            return []
        try:
            found = self._expression.finditer(source, timeout=_PATIENCE + _PER_CHARACTER * len(source))
            return [Span(*match.span()) for match in found if match[0]]
        except (TimeoutError, MemoryError):
            self._is_stopped = True
            report(javascript.runaway("ignore-patterns", self.written))
            return []
