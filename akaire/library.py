"""The Python interface. Importing it loads no dictionary, model or rule."""

from dataclasses import dataclass, fields
from typing import Any


@dataclass(frozen=True, slots=True)
class Finding:
    """The fields are those of the JSON output."""

    path: str
    """Always `-`, as for standard input."""
    code: str
    name: str
    severity: str
    """`error`, `warning`, `information` or `hint`."""
    message: str
    explanation: str
    line: int
    column: int
    """Lines and columns count from 1."""
    end_line: int
    end_column: int
    start: int
    end: int
    """The finding is about `text[start:end]`."""
    candidates: list[str]
    """What could replace `text[start:end]`, the best first."""
    safe: bool
    """Whether the first candidate cannot change the meaning."""


def check(text: str, markup: str = "markdown") -> list[Finding]:
    """Proofread a text with the default rules, and give the findings in order of position.

    `markup` is a name such as `markdown`, `text`, `html`, `latex` or `rst`. No settings are read and nothing is
    written. Raises ValueError for an unknown markup, and for a text that is too long or too deeply nested.
    """
    from akaire.checking.report import entries
    from analysis.limits import LimitError, check_length
    from analysis.markup import MARKUPS, markup_for
    from proofreader.draft import Draft
    from proofreader.runner import Proofreader

    if not isinstance(text, str):
        raise TypeError(f"the text must be a str, not {type(text).__name__}")
    names = sorted({"plain", *(name for listing in MARKUPS for name in listing.language_ids)})
    if markup not in names:
        raise ValueError(f"unknown markup {markup!r}; choose from {', '.join(names)}")
    try:
        check_length(len(text))
        marks = Draft(Proofreader(), markup_for("", markup)).check(text).marks
    except LimitError as error:
        raise ValueError(f"the text {error}") from error
    found: list[dict[str, Any]] = [{**entry, "path": "-"} for entry in entries(text, marks)]
    return [Finding(*(entry[field.name] for field in fields(Finding))) for entry in found]
