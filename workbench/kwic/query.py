"""Which view is wanted."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from workbench.kwic.keywords import KINDS

_WIDTHS = {"sentence": 30, "bunsetsu": 30, "paragraph": 200}
CHOICES = {
    "keywords": (*KINDS, "terms"),
    "context": tuple(_WIDTHS),
    "order": ("reading", "spelling", "position", "frequency", "before", "after"),
    "only": ("all", "groups", "variants", "homophones"),
}
"""The first of each is the default."""


class QueryError(ValueError):
    """The message names the option and what it may be."""


@dataclass(frozen=True)
class Query:
    keywords: str = "words"
    context: str = "sentence"
    order: str = "reading"
    only: str = "all"
    word: str = ""
    """Keeps the groups in which a spelling or a reading contains it."""
    level: int = 1
    """The least importance of key terms."""
    width: int = 0
    """The most characters of context on each side; 0 for what suits the context."""

    @classmethod
    def of(cls, options: Mapping[str, Any]) -> "Query":
        """From a command's options, of which it takes its own."""
        given = {field.name: options[field.name] for field in fields(cls) if options.get(field.name) is not None}
        for name, value in given.items():
            if name in CHOICES and value not in CHOICES[name]:
                raise QueryError(f"`{name}` must be one of {', '.join(CHOICES[name])}, not {value!r}")
            if name == "word" and not isinstance(value, str):
                raise QueryError(f"`word` must be a string, not {value!r}")
            if name in ("level", "width") and (type(value) is not int or value < 0):
                raise QueryError(f"`{name}` must be a whole number, not {value!r}")
        return cls(**given)

    @property
    def reach(self) -> int:
        return self.width or _WIDTHS[self.context]
