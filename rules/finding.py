"""What a rule says."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from analysis.document import Placed, Use
from analysis.span import Span


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    INFORMATION = "information"
    HINT = "hint"

    @property
    def is_alarm(self) -> bool:
        return self in ("error", "warning")


class Text(NamedTuple):
    """A message in both languages."""

    ja: str
    en: str
    de: str = ""
    """Only the rules for German have it."""

    def say(self, language: str) -> str:
        return self.ja if language == "ja" else (language == "de" and self.de) or self.en


class Related(NamedTuple):
    use: Use
    message: Text


@dataclass(frozen=True, slots=True)
class Finding:
    span: Span
    """In the prose of its paragraph."""
    message: Text
    candidates: tuple[str, ...] = ()
    """What could stand in the span instead, the best first."""
    safe: bool = False
    """Whether the first candidate cannot change the meaning."""
    severity: Severity | None = None
    """If not the rule's own."""
    detail: Text | None = None
    """What this case adds to the rule's explanation."""
    placed: Placed | None = None
    """The paragraph. Only document rules need to say."""
    related: tuple[Related, ...] = ()
    tentative: bool = False
    """Whether the candidates are guesses, which a statistical finding at the same place would rank better."""
