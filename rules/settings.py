"""The part of a user's settings that rules may read."""

from dataclasses import dataclass, field

from rules.user.knowledge import Knowledge


@dataclass(frozen=True)
class RuleSettings:
    sensitivity: str = "default"
    words: frozenset[str] = frozenset()
    knowledge: Knowledge = field(default_factory=Knowledge, compare=False, repr=False)
    """The rules in the project's own files."""
