"""Proposed edits, a column for each field: there are hundreds for each one that is looked at closely."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from analysis.ja.statistics.edits import Kind
from analysis.models.store import Array

Proposal = tuple[int, int, str, Kind, int, float]
_TYPES = (np.intp, np.intp, np.str_, np.int8, np.intp, np.float32)


def code_rows(texts: Array) -> Array:
    """A row of code points for each text, filled up with zeros."""
    return texts.view(np.uint32).reshape(len(texts), texts.itemsize // 4)


class Proposals(NamedTuple):
    """The fields are those of an `Edit`, but offsets count in the padded text of the batch."""

    starts: Array
    ends: Array
    replacements: Array
    kinds: Array
    rows: Array
    priors: Array

    def chosen(self, which: Array) -> "Proposals":
        return Proposals(*(column[which] for column in self))

    @property
    def codes(self) -> Array:
        return code_rows(self.replacements)


def listed(proposals: Iterable[Proposal]) -> Proposals:
    columns = list(zip(*proposals, strict=True)) or [()] * len(_TYPES)
    return Proposals(*map(np.array, columns, _TYPES))


def joined(parts: Sequence[Proposals]) -> Proposals:
    return Proposals(*map(np.concatenate, zip(*parts, strict=True)))
