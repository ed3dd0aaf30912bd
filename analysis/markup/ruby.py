"""The notation of novels: ruby, emphasis dots and notes, as Aozora Bunko, Narou, Kakuyomu and pixiv write them."""

import re

from analysis.ja.script import HIRAGANA, KANJI, KATAKANA

_KANA = rf"[{HIRAGANA}{KATAKANA}ゝゞヽヾ・／＼″\u3099\u309a ]{{1,40}}"

NOTATION = re.compile(
    r"[｜|](?P<base>[^｜|《\r\n]{1,40}+)《[^《》\r\n]{0,60}+》"
    rf"|[｜|](?P<narou>[{KANJI}]{{1,10}}+)[(（]{_KANA}[)）]"
    r"|《《(?P<dotted>[^《》\r\n]{1,200}+)》》"
    r"|\[\[rb: ?(?P<pixiv>[^>\r\n]{1,40}?) ?>[^\]\r\n]{1,60}+\]\]"
    rf"|(?<=[{KANJI}ヶA-Za-zＡ-Ｚａ-ｚ］])《{_KANA}》"
    # Ruby that is still being typed.
    rf"|[｜|](?P<unfinished>[{KANJI}]{{1,10}}+)《|｜(?=[{KANJI}]{{1,10}}+(?![^\r\n]{{0,80}}｜))"
    r"|(?P<glyph>※)?［＃(?P<note>(?:[^［］\r\n]|［＃[^［］\r\n]{0,99}+］){0,300}+)］|\[newpage\]"
)


def shown(notation: re.Match[str]) -> tuple[int, int]:
    """The part of a match that belongs to the sentence; it may be empty."""
    name = notation.lastgroup
    return notation.span(name) if name and name != "note" else (notation.end(), notation.end())
