"""The slips that the network tells apart, and the kana they concern."""

from enum import IntEnum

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
