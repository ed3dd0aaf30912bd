"""How kana are typed, and so which are mistyped as which."""

import unicodedata
from functools import cache

from analysis.script import hiragana, is_katakana

_ROWS = {
    "": "あいうえお", "k": "かきくけこ", "s": "さしすせそ", "t": "たちつてと", "n": "なにぬねの",
    "h": "はひふへほ", "m": "まみむめも", "y": "や・ゆ・よ", "r": "らりるれろ", "w": "わ・・・を",
    "g": "がぎぐげご", "z": "ざじずぜぞ", "d": "だぢづでど", "b": "ばびぶべぼ", "p": "ぱぴぷぺぽ",
    "x": "ぁぃぅぇぉ", "xy": "ゃ・ゅ・ょ", "xt": "・・っ・・",
}  # fmt: skip
ROMAJI = {
    kana: consonant + vowel
    for consonant, row in _ROWS.items()
    for kana, vowel in zip(row, "aiueo", strict=True)
    if kana != "・"
} | {"ん": "n", "ー": "-"}

_KEYS = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_KEY_PLACE = {key: (row, column + row / 2) for row, keys in enumerate(_KEYS) for column, key in enumerate(keys)}
_LARGE = str.maketrans("ぁぃぅぇぉゃゅょっ", "あいうえおやゆよつ")


def romaji(reading: str) -> str:
    """The keys for a reading: きょう is kyou, and っ is q."""
    return "".join(ROMAJI.get(kana, kana) for kana in reading).replace("ixy", "y").replace("xtu", "q")


def _plain(kana: str) -> str:
    return unicodedata.normalize("NFD", kana)[0].translate(_LARGE)


def _side_by_side(a: str, b: str) -> bool:
    if a not in _KEY_PLACE or b not in _KEY_PLACE:
        return False
    return all(abs(x - y) <= 1 for x, y in zip(_KEY_PLACE[a], _KEY_PLACE[b], strict=True))


@cache
def _traits(kana: str) -> tuple[bool, str, str, str]:
    """Whether it is katakana, its hiragana, that without dakuten and at full size, and its keys."""
    sound = hiragana(kana)
    return bool(is_katakana(kana)), sound, _plain(sound), ROMAJI.get(sound, "")


def closeness(typed: str, meant: str) -> int:
    """How easily one kana is typed for another.

    5 in the other script, 4 with other dakuten or size, 3 a key away, 2 with the same consonant,
    1 with the same vowel, and 0 if they have nothing in common.
    """
    (script, sound, plain, a), (other_script, other_sound, other_plain, b) = _traits(typed), _traits(meant)
    if script != other_script:
        return 5 if sound == other_sound else 0
    if plain == other_plain or sound + other_sound in ("ずづ", "づず", "じぢ", "ぢじ"):
        return 4
    a, b = a or "?", b or "!"
    if a[:-1] == b[:-1]:
        return 3 if _side_by_side(a[-1], b[-1]) else 2
    if a[-1] == b[-1]:
        return 3 if len(a) == 1 or len(b) == 1 or _side_by_side(a[0], b[0]) else 1
    return 0
