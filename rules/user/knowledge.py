"""A project's own rules. Their matchers are imported only if there are some."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rules.phrases.book import Book
    from rules.phrases.phrase import Phrase
    from rules.user.prh import PrhRule, PrhRules


@dataclass(frozen=True)
class Knowledge:
    phrases: tuple["Phrase", ...] = ()
    prh: tuple["PrhRule", ...] = ()
    troubles: list[str] = field(default_factory=list)
    """Each names a file and a line. A pattern that runs away adds one later."""

    @cached_property
    def book(self) -> "Book":
        from rules.phrases.book import Book

        return Book(self.phrases)

    @cached_property
    def prh_rules(self) -> "PrhRules":
        from rules.user.prh import PrhRules

        return PrhRules(self.prh, self.troubles.append)
