"""How much akaire takes on. Below these limits its time and memory grow linearly; past them it refuses at once."""

MOST_CHARACTERS = 10_000_000
"""In one file: ten times the Tale of Genji."""
MOST_BYTES = 4 * MOST_CHARACTERS + 4
"""No encoding needs more for that many characters, so a larger file is not even read."""
DEEPEST_NESTING = 100
LONGEST_PARAGRAPH = 4_000
"""A longer one is not refused but checked in parts, so that no rule meets an endless line."""
MOST_INNER_PARAGRAPHS = 20
"""Footnotes and list items inside one paragraph that are looked past to find it."""


class LimitError(Exception):
    """The message completes a sentence that starts with the file's name."""


def check_length(characters: int) -> None:
    if characters > MOST_CHARACTERS:
        raise LimitError(f"is longer than the limit of {MOST_CHARACTERS:,} characters; split it into smaller files")


def check_nesting(depth: int) -> None:
    if depth > DEEPEST_NESTING:
        raise LimitError(f"is nested deeper than the limit of {DEEPEST_NESTING} levels")
