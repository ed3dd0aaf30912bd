"""A text's figures as tables."""

from collections.abc import Mapping
from typing import Any

from analysis.span import Span
from workbench.kwic.view import SHOWN
from workbench.tables import Labels, Table

_SIZES = ("characters", "paragraphs", "sentences", "bunsetsu", "words")
_SPREAD = ("mean", "median", "max")


def tables(file: str, figures: Mapping[str, Any], labels: Labels) -> list[Table]:
    """`figures` are those of `workbench.stats.measures`."""
    lengths = [[labels(unit), *(figures[f"{unit}_length"][n] for n in _SPREAD)] for unit in ("sentence", "paragraph")]
    scripts = [[labels(name), one["count"], f"{one['share']:.1%}"] for name, one in figures["scripts"].items()]
    endings = [[name, one["count"], f"{one['share']:.1%}"] for name, one in figures["endings"].items()]
    longest = figures["longest_sentences"]
    return [
        labels.table("size", _SIZES, [[figures[name] for name in _SIZES]]),
        labels.table("lengths", ["", *_SPREAD], lengths),
        labels.table("scripts", ["", "characters", "share"], scripts),
        labels.table("sentence endings", ["", "count", "share"], endings),
        labels.table(
            "longest sentences",
            ["length", "place", "sentence"],
            [[one["length"], one["line"], one["text"].translate(SHOWN)] for one in longest],
            [(file, Span(one["start"], one["end"])) for one in longest],
        ),
    ]
