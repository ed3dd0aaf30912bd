"""What a document does throughout is its writer's way, and no slip."""

from collections.abc import Sequence
from dataclasses import replace

from rules.finding import Finding, Severity, Text


def unless_habit(alike: Sequence[Finding], least: int) -> Sequence[Finding]:
    """The findings of one kind; or, if there are `least` or more, one piece of advice at the first."""
    if len(alike) < least:
        return alike
    first, count = alike[0], len(alike)
    message = Text(
        ja=f"{first.message.ja}同じ書き方が{count}か所にあるため、ここでだけお知らせします。",
        en=f"{first.message.en} The document does so {count} times, and only the first is marked.",
    )
    return [replace(first, message=message, severity=Severity.INFORMATION, safe=False)]
