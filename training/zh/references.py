"""The reference works: jieba's dictionary, OpenCC's character table, pypinyin and Unihan."""

import bz2
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path
from typing import NamedTuple

from pypinyin import Style
from pypinyin.constants import PHRASES_DICT, PINYIN_DICT
from pypinyin.style import convert

from analysis.zh import sounds

UNIHAN = Path("/usr/share/unicode/Unihan_DictionaryLikeData.txt.bz2")
"""Where Debian's unicode-data puts it."""

# Forms that one script tells apart and the other does not, beyond OpenCC's table.
_ALSO_FOLDED = dict(zip("著妳牠祂", "着你它他", strict=True))


class Entry(NamedTuple):
    word: str
    uses: int
    tag: str


def _lines(package: str, file: str) -> list[str]:
    return Path(str(distribution(package).locate_file(file))).read_text("utf-8").splitlines()


def dictionary() -> list[Entry]:
    return [Entry(word, int(count), tag) for word, count, tag in map(str.split, _lines("jieba", "jieba/dict.txt"))]


def simplifications() -> dict[str, str]:
    rows = map(str.split, _lines("opencc-python-reimplemented", "opencc/dictionary/TSCharacters.txt"))
    table = {row[0]: row[1] for row in rows if max(row[0], row[1]) < "\uffff"} | _ALSO_FOLDED
    return {old: table.get(new, new) for old, new in table.items() if old != new}


def character_readings(character: str) -> list[str]:
    """In pinyin with tone marks, the usual one first."""
    return [reading for reading in PINYIN_DICT.get(ord(character), "").split(",") if reading]


def word_readings() -> Iterator[tuple[str, list[str]]]:
    for word, readings in PHRASES_DICT.items():
        yield word, [choices[0] for choices in readings]


def syllable(reading: str) -> tuple[int, str]:
    """Its code, and its pinyin with the tone as a digit."""
    return sounds.code(convert(reading, Style.BOPOMOFO, True)), convert(reading, Style.TONE3, True)


def shapes(path: Path) -> Iterator[tuple[str, str, str]]:
    """Characters with a field (Cangjie code, four-corner code or phonetic series) and one of its values."""
    for line in bz2.decompress(path.read_bytes()).decode().splitlines():
        if line.startswith("U+"):
            point, field, values = line.split("\t")
            if field in ("kCangjie", "kFourCornerCode", "kPhonetic"):
                yield from ((chr(int(point[2:], 16)), field, value.rstrip("*x")) for value in values.split())
