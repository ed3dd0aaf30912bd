"""Whole numbers below ten thousand, in kanji and in Arabic numerals."""

import re

NUMERAL = "[0-9〇○一二三四五六七八九十百]"
"""A character of a small number, in a text that has been made `narrow`."""

_DIGITS = "〇一二三四五六七八九"
_UNITS = (("千", 1000), ("百", 100), ("十", 10), ("", 1))
_KANJI = re.compile("".join(f"(?:([{_DIGITS[1:]}]?){unit})?" for unit in "千百十") + f"([{_DIGITS[1:]}])?")
_PLACE_BY_PLACE = str.maketrans(_DIGITS + "○", "01234567890")
_NARROW = str.maketrans("０１２３４５６７８９（）［］／．，：－\u3000", "0123456789()[]/.,:- ")


def narrow(text: str) -> str:
    """With half-width digits, and the marks that go with them. Every character keeps its place."""
    return text.translate(_NARROW)


def value(numeral: str) -> int | None:
    """Of 23, ２３, 二十三 or 二三, as dates and articles are numbered. The ○ of a form, as in 令和○年, has none."""
    if not numeral.strip("○〇"):
        return None
    digits = numeral.translate(_PLACE_BY_PLACE)
    if not digits.isdecimal():
        digits = in_arabic(numeral)
    return int(digits) if digits else None


def in_arabic(kanji: str) -> str:
    """二十三 gives 23. The empty string for what is no one number, such as 二三."""
    if not (match := _KANJI.fullmatch(kanji)):
        return ""
    places = zip(match.groups(), _UNITS, strict=True)
    return str(sum(unit * (_DIGITS.index(digit) if digit else 1) for digit, (_, unit) in places if digit is not None))


def in_kanji(number: int) -> str:
    digits = ((number // unit % 10, name) for name, unit in _UNITS)
    return "".join(("" if n == 1 and name else _DIGITS[n]) + name for n, name in digits if n) or _DIGITS[0]
