"""Whole numbers below ten thousand, in kanji and in Arabic numerals."""

import re

_DIGITS = "〇一二三四五六七八九"
_UNITS = (("千", 1000), ("百", 100), ("十", 10), ("", 1))
_KANJI = re.compile("".join(f"(?:([{_DIGITS[1:]}]?){unit})?" for unit in "千百十") + f"([{_DIGITS[1:]}])?")


def in_arabic(kanji: str) -> str:
    """二十三 gives 23. The empty string for what is no one number, such as 二三."""
    if not (match := _KANJI.fullmatch(kanji)):
        return ""
    places = zip(match.groups(), _UNITS, strict=True)
    return str(sum(unit * (_DIGITS.index(digit) if digit else 1) for digit, (_, unit) in places if digit is not None))


def in_kanji(number: int) -> str:
    digits = ((number // unit % 10, name) for name, unit in _UNITS)
    return "".join(("" if n == 1 and name else _DIGITS[n]) + name for n, name in digits if n) or _DIGITS[0]
