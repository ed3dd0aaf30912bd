"""Safe fixes, round after round, since one can uncover another."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from proofreader.mark import Mark, applied, safe_fixes

# The rules' tests show that ours settle long before this. A project's own can feed each other for ever.
_MOST_ROUNDS = 12
_MOST_GROWTH, _SHORT_TEXT = 4, 1_000
_MOST_NAMED = 6


class UnsettledError(Exception):
    """The message completes "not fixed, as"."""

    def __init__(self, fixes: Iterable[Mark]) -> None:
        named = [*dict.fromkeys(map(_described, fixes))][:_MOST_NAMED]
        super().__init__(f"these rules undo or feed each other without end: {'; '.join(named)}")


class Round(NamedTuple):
    fixes: list[Mark]
    text: str
    """After them."""


def _described(fix: Mark) -> str:
    # The explanation of a project's rule has its file and line above the last line.
    place = "".join(f" ({line})" for line in fix.explanation.split("\n")[-2:-1] if fix.rule.is_users)
    return f"{fix.code} {fix.words} → {fix.proposals[0]}{place}"


def settled(source: str, marks_of: Callable[[str], Iterable[Mark]]) -> list[Round]:
    """The rounds after which no safe fix is left. Raises `UnsettledError` if there is no end to them."""
    rounds: list[Round] = []
    text = source
    while fixes := safe_fixes(marks_of(text)):
        rounds.append(Round(fixes, text := applied(text, fixes)))
        if len(rounds) > _MOST_ROUNDS or len(text) > _MOST_GROWTH * (len(source) + _SHORT_TEXT):
            raise UnsettledError(fix for late in rounds[(len(rounds) - 1) // 2 :] for fix in late.fixes)
    return rounds
