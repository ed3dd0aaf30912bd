"""The scripts of Japanese, as character classes and conversions."""

import re

HIRAGANA = "ぁ-ゖ"
KATAKANA = "ァ-ヺー"
KANJI = "㐀-䶿一-鿿々〆\uf900-\ufaff\U00020000-\U0003134f"
JAPANESE = HIRAGANA + KATAKANA + KANJI

has_kanji = re.compile(f"[{KANJI}]").search
has_japanese = re.compile(f"[{JAPANESE}]").search
is_kanji = re.compile(f"[{KANJI}]+").fullmatch
is_hiragana = re.compile(f"[{HIRAGANA}]+").fullmatch
is_katakana = re.compile(f"[{KATAKANA}]+").fullmatch
is_kana = re.compile(f"[{HIRAGANA}{KATAKANA}]+").fullmatch

_NOT_KANJI = re.compile(f"[^{KANJI}]")
_TO_HIRAGANA = {code + 0x60: code for code in range(ord("ぁ"), ord("ゖ") + 1)}
_TO_KATAKANA = {hiragana: katakana for katakana, hiragana in _TO_HIRAGANA.items()}


def hiragana(text: str) -> str:
    return text.translate(_TO_HIRAGANA)


def katakana(text: str) -> str:
    return text.translate(_TO_KATAKANA)


def kanji_of(text: str) -> str:
    """The kanji alone: what 呼び出し and 呼出し share."""
    return _NOT_KANJI.sub("", text)


def shares_kanji(a: str, b: str) -> bool:
    """Whether two spellings of one reading differ only in how much is left in kana: 子供 and 子ども."""
    first, second = set(kanji_of(a)), set(kanji_of(b))
    return bool(first and second) and (first <= second or second <= first)
