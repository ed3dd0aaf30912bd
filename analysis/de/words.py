"""German words, in the terms of the structured text so that views and indexes need not know the language."""

import re
from functools import lru_cache

from analysis.de.word_lists import listed
from analysis.prose import OPAQUE
from analysis.word import Word

_WORD = re.compile(r"(?:[^\W_][\u0300-\u036f\u00ad]*)+(?:[-‐‑'’](?:[^\W_][\u0300-\u036f\u00ad]*)+)*|\s+|.", re.DOTALL)
# Dictionaries sort an umlaut with its vowel.
_SORTED_AS = str.maketrans("äöü", "aou")


@lru_cache(maxsize=20_000)
def _features(text: str) -> tuple[str, ...]:
    if text.isspace():
        pos, subpos = "空白", ""
    elif not text[0].isalnum() and text != OPAQUE:
        pos, subpos = "補助記号", "読点" if text in ",;:" else "句点" if text in ".!?" else "一般"
    elif text.lower() in listed("function-words"):
        pos, subpos = "助詞", ""
    else:
        pos, subpos = "名詞", "数詞" if text.isdigit() else "普通名詞"
    reading = text.casefold().translate(_SORTED_AS)
    return pos, subpos, "", "", "", text, "", reading, reading


def words(text: str, offset: int = 0) -> tuple[Word, ...]:
    """They cover the sentence, spaces and all. Nothing is parsed: a word is a content word, or a function word."""
    return tuple(
        tuple.__new__(Word, (offset + word.start(), offset + word.end(), word[0], *_features(word[0])))
        for word in _WORD.finditer(text)
    )
