"""Words: UniDic's short units, so that a compound is several of them."""

from collections.abc import Callable
from functools import lru_cache, partial
from itertools import accumulate, pairwise
from operator import add, itemgetter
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
_TEXT = itemgetter(0)
_new_word: Callable[[tuple[object, ...]], Word] = partial(tuple.__new__, Word)


@lru_cache(maxsize=8_000)
def _features(line: str) -> tuple[str, ...]:
    """The fields of a `Word` from its text on."""
    text, _, features = line.split("\t")
    text = intern(text)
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
        return text, pos, subpos, usage, conjugation, form, text, "", hiragana(text), hiragana(text)
    lemma = fields[7].partition("-")[0] or text
    reading, lemma_reading = hiragana(fields[17] or text), hiragana(fields[6] or text)
    return text, pos, subpos, usage, conjugation, form, fields[10] or text, lemma, reading, lemma_reading


@lru_cache(maxsize=100)
def _tagged(text: str) -> list[tuple[str, ...]]:
    """A keystroke makes a new paragraph, but all its sentences save one were tagged a moment ago."""
    tagged = list(map(_features, mecab.parse(text.replace(OPAQUE, _OPAQUE_NOUN))[0]))
    if "".join(map(_TEXT, tagged)) == text:
        return tagged
    # The tagger has read stand-ins for code, spaces or controls.
    spans = pairwise(accumulate(map(len, map(_TEXT, tagged)), initial=0))
    return [(intern(text[start:end]), *fields[1:]) for (start, end), fields in zip(spans, tagged, strict=True)]


def words(text: str, offset: int = 0) -> tuple[Word, ...]:
    """The words of a sentence that starts at `offset`. Together they cover it, spaces and all."""
    tagged: list[tuple[str, ...]] = []
    at = 0
    while at < len(text):
        stop = at + _LONGEST_INPUT
        if stop < len(text):
            stop = text.rfind("、", at, stop) + 1 or stop
        tagged += _tagged(text[at:stop])
        at = stop
    # This runs for every word of a document, so the loops are left to `map`.
    spans = pairwise(accumulate(map(len, map(_TEXT, tagged)), initial=offset))
    return tuple(map(_new_word, map(add, spans, tagged)))
