"""Gathering the edits that would mend the same error: whether there is one is asked apart from what mends it."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from analysis.models.store import Array


class Edit(Protocol):
    @property
    def sentence(self) -> int: ...
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


def gathered(edits: Sequence[Edit], mends: Array, apart: int = 1) -> list[list[int]]:
    """The numbers of the edits of each place, the likeliest first. The others lie at most `apart` from that one."""

    def same_place(a: Edit, b: Edit) -> bool:
        return a.start <= b.end + apart and b.start <= a.end + apart

    of_sentence: dict[int, list[list[int]]] = {}
    for n in np.argsort(-mends, kind="stable").tolist():
        places = of_sentence.setdefault(edits[n].sentence, [])
        if place := next((place for place in places if same_place(edits[place[0]], edits[n])), None):
            place.append(n)
        else:
            places.append([n])
    return [place for places in of_sentence.values() for place in places]


def over(combine: np.ufunc, places: Sequence[Sequence[int]], values: Array) -> Array:
    """For each place, the values of its edits combined."""
    sizes = np.array(list(map(len, places)))
    combined: Array = combine.reduceat(values[np.concatenate(places)], np.cumsum(sizes) - sizes)
    return combined
