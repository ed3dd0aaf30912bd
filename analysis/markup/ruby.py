"""The notation of novels: ruby, emphasis dots and notes, as Aozora Bunko, Narou, Kakuyomu and pixiv write them."""

import re

from analysis.script import HIRAGANA, KANJI, KATAKANA

_KANA = rf"[{HIRAGANA}{KATAKANA}ゝゞヽヾ・／＼″\u3099\u309a ]{{1,40}}"
_READING = rf"[{HIRAGANA}{KATAKANA}ゝゞヽヾ・／＼″\u3099\u309a \u3000！？…〜～＝Ａ-Ｚａ-ｚ]{{1,40}}+"
# With the selectors that choose a kanji's glyph.
_BASE_END = rf"[{KANJI}ヶA-Za-zＡ-Ｚａ-ｚ０-９］\ufe00-\ufe0f\U000e0100-\U000e01ef]"

NOTATION = re.compile(
    r"[｜|](?P<base>[^｜|《\r\n]{1,40}+)《[^《》\r\n]{0,60}+》"
    rf"|[｜|](?P<narou>[{KANJI}]{{1,10}}+)[(（]{_KANA}[)）]"
    r"|《《(?P<dotted>[^《》\r\n]{1,200}+)》》"
    r"|\[\[rb: ?(?P<pixiv>[^>\r\n]{1,40}?) ?>[^\]\r\n]{1,60}+\]\]"
    r"|\[\[(?:jumpuri|emphasismark): ?(?P<linked>[^>\r\n]{1,200}?) ?>[^\]\r\n]{1,500}+\]\]"
    r"|\[chapter: ?(?P<chapter>[^\[\]\r\n]{1,200}+)\]|\[(?:jump|pixivimage|uploadedimage):[0-9-]{1,20}\]"
    r"|<i[0-9]{1,12}\|[0-9]{1,12}>"
    # Narou's way to keep a bracket from being read as ruby.
    r"|｜(?=[（《])"
    rf"|《(?<={_BASE_END}《){_READING}(?:》|(?![^\r\n]))"
    # Ruby that is still being typed.
    rf"|[｜|](?P<unfinished>[{KANJI}]{{1,10}}+)《|｜(?=[{KANJI}]{{1,10}}+(?![^\r\n]{{0,80}}｜))"
    r"|(?P<glyph>※)?［＃(?P<note>(?:[^［］\r\n]|［＃[^［］\r\n]{0,99}+］){0,300}+)］|\[newpage\]"
)


def shown(notation: re.Match[str]) -> tuple[int, int]:
    """The part of a match that belongs to the sentence; it may be empty."""
    name = notation.lastgroup
    return notation.span(name) if name and name != "note" else (notation.end(), notation.end())
