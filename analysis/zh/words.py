"""Chinese words, in the terms of the structured text so that views and indexes need not know the language."""

import re
from functools import lru_cache

import numpy as np

from analysis.models.store import ModelError
from analysis.prose import OPAQUE
from analysis.word import Word
from analysis.zh import files
from analysis.zh.alphabet import FIRST_HAN
from analysis.zh.lexicon import Lexicon, lexicon

_OTHER = re.compile(r"[^\W_\u3400-\u9fff]+|\s+|.", re.DOTALL)
# By the first letter of the dictionary's tag. Pronouns, measure words and the like are no keywords.
_PARTS = {"v": ("動詞", ""), "a": ("形容詞", ""), "d": ("副詞", ""), "m": ("名詞", "数詞"), "r": ("代名詞", "")}
_PARTS |= dict.fromkeys("cepuyq", ("助詞", ""))
_NAMES = ("nr", "ns", "nt")

Features = tuple[str, ...]


def _features(text: str, pos: str, subpos: str, lemma: str, reading: str) -> Features:
    return pos, subpos, "", "", "", text, lemma, reading, reading


@lru_cache(maxsize=2_000)
def _other(text: str) -> Features:
    if text.isspace():
        pos, subpos = "空白", ""
    elif text.isalnum() or text == OPAQUE:
        pos, subpos = "名詞", "数詞" if text.isdigit() else "普通名詞"
    else:
        pos, subpos = "補助記号", "読点" if text in "，、；：,;:" else "句点" if text in "。！？.!?" else "一般"
    return _features(text, pos, subpos, "", text.casefold())


@lru_cache(maxsize=30_000)
def _listed(known: Lexicon, word: int, text: str) -> Features:
    """The reading is pinyin with tones as digits, and the lemma is the simplified spelling."""
    symbols = known.alphabet.symbols(text)
    syllables = known.syllable(symbols, np.array(word), np.arange(len(text))).tolist()
    tag = known.tag_names[known.tags[word]]
    pos, subpos = _PARTS.get(tag[0], ("名詞", "固有名詞" if tag.startswith(_NAMES) else "普通名詞"))
    lemma = known.scripts.write([0, *symbols.tolist(), 0], traditional=False)
    return _features(text, pos, subpos, lemma, " ".join(known.pinyin.get(syllable, "?") for syllable in syllables))


def _found(text: str) -> dict[int, tuple[int, Features]]:
    """The length and features of the dictionary's words, by where they start."""
    try:
        known = lexicon(files.MODELS)
    except ModelError:
        # The rules report it. The views and a project's own rules go on, a character at a time.
        return {}
    cut = zip(*(column.tolist() for column in known.cut(known.alphabet.symbols(text))), strict=True)
    return {at: (size, _listed(known, word, text[at : at + size])) for word, at, size in cut if word >= FIRST_HAN}


def words(text: str, offset: int = 0) -> tuple[Word, ...]:
    """They cover the sentence, spaces and all."""
    found, result, at = _found(text), [], 0
    while at < len(text):
        if at in found:
            size, features = found[at]
        else:
            other = match[0] if (match := _OTHER.match(text, at)) else text[at]
            size, features = len(other), _other(other)
        result.append(tuple.__new__(Word, (offset + at, offset + at + size, text[at : at + size], *features)))
        at += size
    return tuple(result)
