"""Trying an edit out: cutting the mended sentence into words."""

from dataclasses import dataclass

from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.edits import Edit, shared_ends
from analysis.ja.statistics.tokens import Token, tokenize

NONE = -30.0
"""The value of a feature that does not apply."""


@dataclass(frozen=True, slots=True)
class Trial:
    """Words `first` up to `last` of the sentence give way to `new`."""

    edit: Edit
    words: list[Token]
    """The whole mended sentence."""
    cost: int
    first: int
    last: int
    old: list[Token]
    new: list[Token]


def tried(batch: Batch, edit: Edit) -> Trial:
    old = batch.tokens[edit.sentence]
    words, cost = tokenize(edit.applied(batch.texts[edit.sentence]))
    head, tail = shared_ends(batch.words[edit.sentence], [word.text for word in words])
    return Trial(edit, words, cost, head, len(old) - tail, old[head : len(old) - tail], words[head : len(words) - tail])
