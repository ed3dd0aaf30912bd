"""The words of a folded sentence."""

import sys
import zlib
from functools import lru_cache
from typing import NamedTuple

from analysis.ja import mecab
from analysis.script import hiragana

CLASSES = 5982
"""UniDic's connection classes, counted from 1: part of speech and inflection, or the function word itself."""


class Token(NamedTuple):
    text: str
    connection: int
    reading: str
    lemma: str
    base: str
    """The dictionary form, in this spelling."""
    pos: str
    subpos: str
    form: str
    """The inflected form, or the empty string."""
    symbol: int
    """The word in the n-gram model."""

    @property
    def is_name(self) -> bool:
        return self.subpos == "固有名詞"


def word_symbol(spelling: str) -> int:
    return zlib.crc32(spelling.encode()) + 1


@lru_cache(maxsize=8_000)
def token(line: str) -> Token:
    text, connection, features = line.split("\t")
    fields = features.split(",", 18)
    known = len(fields) > 17
    return Token(
        sys.intern(text),
        int(connection) + 1,
        hiragana(fields[17] if known and fields[17] not in ("", "*") else text),
        fields[7] if known else "",
        fields[10] if known else text,
        sys.intern(fields[0]),
        sys.intern(fields[1]),
        sys.intern(fields[5]) if fields[5] != "*" else "",
        word_symbol(text),
    )


def tokenize(text: str) -> tuple[list[Token], int]:
    """The words, and MeCab's cost for them."""
    lines, cost = mecab.parse(text)
    return list(map(token, lines)), cost
