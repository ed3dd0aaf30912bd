"""Words: UniDic's short units, so that a compound is several of them."""

from functools import lru_cache
from sys import intern

from analysis.ja import mecab
from analysis.prose import OPAQUE
from analysis.script import has_japanese, hiragana
from analysis.word import Word

# MeCab's memory grows steeply with the length of its input.
_LONGEST_INPUT = 1000
# The tagger takes an unknown Latin word for a noun, as which the rest of the sentence treats inline code.
_OPAQUE_NOUN = "Ａ"
_MARKS = {",": "読点"} | dict.fromkeys("([{“", "括弧開") | dict.fromkeys(")]}”", "括弧閉")


@lru_cache(maxsize=8_000)
def _features(line: str) -> tuple[int, tuple[str, ...]]:
    text, _, features = line.split("\t")
    fields = features.replace(",*", ",").split(",", 18)
    pos, subpos, usage, _, conjugation, form = map(intern, fields[:6])
    if not has_japanese(text) and text.isalnum():
        # UniDic calls Latin words symbols or names at random.
        pos, subpos, usage = ("名詞", "数詞", "") if text.isdigit() else ("名詞", "普通名詞", "一般")
    elif text in _MARKS:
        pos, subpos = "補助記号", _MARKS[text]
    elif pos == "記号" and not has_japanese(text):
        pos = "補助記号"
    if len(fields) < 18:
        return len(text), (pos, subpos, usage, conjugation, form, text, "", hiragana(text), hiragana(text))
    lemma = fields[7].partition("-")[0] or text
    reading, lemma_reading = hiragana(fields[17] or text), hiragana(fields[6] or text)
    return len(text), (pos, subpos, usage, conjugation, form, fields[10] or text, lemma, reading, lemma_reading)


@lru_cache(maxsize=100)
def _tagged(text: str) -> list[tuple[int, tuple[str, ...]]]:
    """A keystroke makes a new paragraph, but all its sentences save one were tagged a moment ago."""
    return list(map(_features, mecab.parse(text.replace(OPAQUE, _OPAQUE_NOUN))[0]))


def words(text: str, offset: int = 0) -> tuple[Word, ...]:
    """The words of a sentence that starts at `offset`. Together they cover it, spaces and all."""
    found = []
    at = 0
    while at < len(text):
        stop = at + _LONGEST_INPUT
        if stop < len(text):
            stop = text.rfind("、", at, stop) + 1 or stop
        for length, features in _tagged(text[at:stop]):
            found.append(
                tuple.__new__(Word, (offset + at, offset + at + length, intern(text[at : at + length]), *features))
            )
            at += length
    return tuple(found)
