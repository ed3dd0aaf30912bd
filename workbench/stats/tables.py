"""A text's figures as tables."""

from collections.abc import Mapping
from typing import Any

from analysis.span import Span
from workbench.dictionary.sql import Value
from workbench.kwic.view import SHOWN
from workbench.tables import Labels, Table

_SIZES = ("characters", "paragraphs", "items", "sentences", "bunsetsu", "words")
_SPREAD = ("mean", "median", "max")
_LENGTHS = {"sentence_length": "sentence", "sentence_words": "sentence, in words", "paragraph_length": "paragraph"}


def _scripts(figures: Mapping[str, Any], labels: Labels) -> list[list[Value]]:
    """The balance of scripts says nothing about a text in Latin letters, and Chinese has no kana."""
    if figures["language"] == "ja":
        names = {name: name for name in figures["scripts"]}
    elif figures["language"] == "zh":
        names = {"kanji": "Chinese characters", "latin": "latin", "digits": "digits", "other": "other"}
    else:
        return []
    shares = ((label, figures["scripts"][name]) for name, label in names.items())
    return [[labels(label), one["count"], f"{one['share']:.1%}"] for label, one in shares]


def tables(file: str, figures: Mapping[str, Any], labels: Labels) -> list[Table]:
    """`figures` are those of `workbench.stats.measures`. What the text has none of is left out."""
    sizes = [name for name in _SIZES if figures[name] or name == "characters"]
    spreads = ((label, figures[name]) for name, label in _LENGTHS.items())
    lengths = [[labels(label), *(spread[n] for n in _SPREAD)] for label, spread in spreads if spread["max"]]
    endings = [[name, one["count"], f"{one['share']:.1%}"] for name, one in figures["endings"].items()]
    longest = figures["longest_sentences"]
    every = [
        labels.table("size", sizes, [[figures[name] for name in sizes]]),
        labels.table("lengths", ["", *_SPREAD], lengths),
        labels.table("scripts", ["", "characters", "share"], _scripts(figures, labels)),
        labels.table("sentence endings", ["", "count", "share"], endings),
        labels.table(
            "longest sentences",
            ["length", "place", "sentence"],
            [[one["length"], one["line"], one["text"].translate(SHOWN)] for one in longest],
            [(file, Span(one["start"], one["end"])) for one in longest],
        ),
    ]
    return [table for table in every if table.rows]
