"""Nouns and their affixes side by side: the compounds of a sentence, whole."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from analysis.ja.variants import variant_key, whole_words
from analysis.ja.words import words as cut_words
from analysis.prose import OPAQUE, Prose
from analysis.script import has_japanese, is_hiragana, is_katakana
from analysis.structure import Sentence
from analysis.word import Word

_SHORTEST_HALF, _LONGEST_LUMP = 3, 20
_MEMBERS = frozenset({"名詞", "形状詞", "接頭辞", "接尾辞"})
# These say where, when or how many, and are no part of the name: 表現上, 各文書, 文書等.
_LOOSE_PREFIXES = frozenset("各本当同全両第約御")
_LOOSE_SUFFIXES = frozenset({*"上中等内外後前時間用的毎側達", "以外", "以上", "以下", "自体", "全体"})


@lru_cache(maxsize=4_000)
def _halves(loanword: str) -> tuple[Word, ...]:
    """The two known words that an unknown one is made of, or none."""
    for cut in range(_SHORTEST_HALF, len(loanword) - _SHORTEST_HALF + 1):
        halves = [_alone(loanword[:cut], 0), _alone(loanword[cut:], cut)]
        if all(len(half) == 1 and half[0].lemma and half[0].subpos == "普通名詞" for half in halves):
            return halves[0][0], halves[1][0]
    return ()


def _alone(text: str, start: int) -> list[Word]:
    return whole_words(Sentence(start, start + len(text), text, cut_words(text, start), Prose(text)))


def parted_words(sentence: Sentence) -> list[Word]:
    """`whole_words`, with the loanwords parted that the tagger leaves in one lump: ユーザ and インタフェイス."""
    found = []
    for word in whole_words(sentence):
        is_lump = not word.lemma and 2 * _SHORTEST_HALF <= len(word.text) <= _LONGEST_LUMP and is_katakana(word.text)
        if is_lump and (halves := _halves(word.text)):
            found += [half._replace(start=word.start + half.start, end=word.start + half.end) for half in halves]
        else:
            found.append(word)
    return found


def _is_member(word: Word) -> bool:
    if word.pos not in _MEMBERS or word.form or word.subpos == "数詞" or word.text == OPAQUE:
        return False
    if word.usage == "副詞可能" and word.text not in _LOOSE_SUFFIXES:
        return False
    # Of the nouns in hiragana, ため and こと are grammar, while ひらがな and ゆれ are words.
    return not is_hiragana(word.text) or (word.usage in ("一般", "サ変可能") and len(word.text) > 2)


def _trimmed(run: list[Word]) -> list[Word]:
    while run and (run[0].pos == "接尾辞" or run[0].text in _LOOSE_PREFIXES or run[0].usage == "副詞可能"):
        run = run[1:]
    while run and (run[-1].pos == "接頭辞" or run[-1].text in _LOOSE_SUFFIXES):
        run = run[:-1]
    return run


def noun_runs(sentence: Sentence) -> Iterator[list[Word]]:
    """Each noun or compound. A space between a Latin word and a Japanese one does not part them."""
    run: list[Word] = []
    words = parted_words(sentence)
    for n, word in enumerate(words):
        counts = n and words[n - 1].subpos == "数詞" and "助数詞" in word.usage
        if _is_member(word) and not counts:
            run.append(word)
            continue
        after = words[n + 1] if n + 1 < len(words) else word
        if run and word.text == " " and _is_member(after) and has_japanese(after.text) and run[-1].text.isascii():
            continue
        if run := _trimmed(run):
            yield run
        run = []
    if run := _trimmed(run):
        yield run


def joint_key(words: Sequence[Word]) -> str:
    """The same for all spellings of some words side by side, in this inflected form."""
    return "+".join(variant_key(word) + word.form if word.is_content else word.text for word in words)
