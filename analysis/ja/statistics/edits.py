"""Slips, and the edits that mend them."""

from collections.abc import Sequence
from enum import IntEnum
from itertools import takewhile
from operator import eq
from typing import NamedTuple

KANA = "".join(map(chr, [*range(ord("ぁ"), ord("ん") + 1), *range(ord("ァ"), ord("ヴ") + 1), ord("ー")]))
KANA_NUMBER = {kana: number for number, kana in enumerate(KANA)}
OTHER = len(KANA)
"""Stands for anything but a single kana."""


class Slip(IntEnum):
    """What is wrong with a word."""

    NONE = 0
    CONVERSION = 1
    EXTRA = 2
    WRONG = 3
    MISSING_INSIDE = 4
    MISSING_BEFORE = 5
    SWAPPED = 6


class Kind(IntEnum):
    """How a proposed edit was arrived at."""

    DELETE = 0
    REPLACE = 1
    INSERT = 2
    SWAP = 3
    REPEAT = 4
    HOMOPHONE = 5
    BOUNDARY = 6
    """The same reading, cut into other words."""
    NEAR_READING = 7
    NEAR_SPELLING = 8


class Edit(NamedTuple):
    """A way to mend one of a batch's sentences. Offsets count in the folded sentence."""

    sentence: int
    start: int
    end: int
    replacement: str
    kind: Kind
    row: int
    """The network's row for the word that prompted it."""
    prior: float
    """The network's log probability of this slip there."""

    def applied(self, text: str) -> str:
        return text[: self.start] + self.replacement + text[self.end :]


def shared_prefix(a: Sequence[object], b: Sequence[object]) -> int:
    return sum(takewhile(bool, map(eq, a, b)))


def shared_ends(a: Sequence[object], b: Sequence[object]) -> tuple[int, int]:
    """How many items agree at the start, and how many of the rest at the end."""
    head = shared_prefix(a, b)
    return head, shared_prefix(a[head:][::-1], b[head:][::-1])


def one_apart(a: str, b: str) -> bool:
    """Whether one character added, removed or changed, or two swapped, turns `a` into `b`."""
    if abs(len(a) - len(b)) > 1 or a == b or (len(a) > 2 < len(b) and a[0] != b[0] and a[-1] != b[-1]):
        return False
    n = shared_prefix(a, b)
    swapped = a[n : n + 2] == b[n : n + 2][::-1] and a[n + 2 :] == b[n + 2 :]
    return a[n + 1 :] in (b[n + 1 :], b[n:]) or a[n:] == b[n + 1 :] or swapped
