"""A syllable in two bytes, laid out so that near sounds differ in the low bits of one field.

From the top: consonant (6 bits), medial (2), vowel (4), tone (3). Masking low bits makes near sounds equal.
"""

import numpy as np

from analysis.models.store import Array

# A symbol's code is its place, and a dot is a free place. Consonants are in groups of eight, vowels of four.
_CONSONANTS = "".join(
    group.ljust(8, ".") for group in ("", "ㄅㄆ.ㄇ", "ㄉㄊ", "ㄍㄎ", "ㄌㄋㄖ", "ㄏㄈ", "ㄓㄗㄐ.ㄔㄘㄑ", "ㄕㄙㄒ")
)
_MEDIALS = ".ㄨㄧㄩ"
_VOWELS = ".ㄜㄝㄦㄚㄞㄟ.ㄛㄡㄠ.ㄢㄤㄣㄥ"
_TONES = ".ˊˇˋ˙"
_FIELDS = ((_CONSONANTS, 9), (_MEDIALS, 7), (_VOWELS, 3), (_TONES, 0))

_SPOKEN = 1 << 15
"""Set in every syllable, so that zero is no sound."""

TONE_BITS = 3
NEAR = 0xFFFF & ~0b111 & ~(0b111 << 9) & ~(1 << 3)
"""The mask that hides the tone, and what tells zh from z, j and ch, n from l, b from p, and -n from -ng."""

# What a difference costs, in nats, by the bits that differ in each field.
_CONSONANT_COST = np.array([0, 2.0, 2.6, 3.4, 2.6, 3.8, 4.0, 4.5, 3.6, 4.6, 4.6, 5.2] + [5.6] * 52, np.float32)
_MEDIAL_COST = np.array([0, 3.0, 3.0, 3.6], np.float32)
_VOWEL_COST = np.array([0, 2.2, 3.4, 4.0] + [4.8] * 12, np.float32)
_TONE_COST = np.array([0] + [1.0] * 7, np.float32)


def code(bopomofo: str) -> int:
    return _SPOKEN | sum(field.index(sign) << shift for sign in bopomofo for field, shift in _FIELDS if sign in field)


def distance(one: Array, other: Array) -> Array:
    """How unlikely it is that one syllable is taken for the other."""
    differ = one ^ other
    cost: Array = _CONSONANT_COST[differ >> 9 & 63] + _MEDIAL_COST[differ >> 7 & 3]
    cost += _VOWEL_COST[differ >> 3 & 15] + _TONE_COST[differ & 7]
    return cost
