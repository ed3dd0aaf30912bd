"""What can be a keyword. Each kind is read from a paragraph once, and kept for as long as the paragraph is."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple
from weakref import WeakKeyDictionary

from analysis.ja.bunsetsu import function_words
from analysis.ja.compound_nouns import joint_key, noun_runs, parted_words
from analysis.ja.sentence_ending import ending_words
from analysis.ja.variants import respelled, variant_key
from analysis.prose import OPAQUE
from analysis.script import has_japanese, has_kanji, is_katakana, shares_kanji
from analysis.structure import Paragraph, Sentence
from analysis.word import Word


class Headword(NamedTuple):
    """What the inflected forms of a keyword have in common."""

    spelling: str
    reading: str
    key: str
    """The same for all its spellings."""
    inflects: bool

    def is_variant_of(self, other: "Headword") -> bool:
        """Whether the two spell one word. UniDic gives some homophones one lemma too: 量る and 測る."""
        if self.key != other.key or self.spelling == other.spelling:
            return False
        both_in_kanji = has_kanji(self.spelling) and has_kanji(other.spelling)
        return not both_in_kanji or shares_kanji(self.spelling, other.spelling)


class Entry(NamedTuple):
    """A keyword in its paragraph."""

    start: int
    end: int
    reading: str
    headword: Headword
    sentence: Sentence


@lru_cache(maxsize=30_000)
def _described(features: tuple[str, ...]) -> tuple[str, Headword] | None:
    """The reading and headword of a word, from all that it has but its place; None if it is no content word."""
    word = Word(0, 0, *features)
    if not word.is_content or word.subpos == "数詞" or word.lemma == "為る":
        return None
    reading = word.reading.casefold()
    if word.conjugation == "カ行変格":
        return reading, Headword(word.base, word.lemma_reading, word.lemma, True)
    if word.lemma and not has_japanese(word.lemma + word.text):
        # German, whose inflections have one dictionary form. The verb laden is no spelling of the noun Laden.
        is_noun = word.pos == "名詞"
        key = variant_key(word._replace(text=word.base)) if is_noun else f"{word.base} {word.pos}"
        return reading, Headword(word.base, reading, key, not is_noun)
    plain_reading = respelled(word.base, word.text, reading) if word.form else reading
    return reading, Headword(word.base, plain_reading, variant_key(word), bool(word.form))


def _words(sentence: Sentence) -> Iterator[Entry]:
    in_tails = {sentence.words[n].start for n in function_words(sentence.words)}
    for word in parted_words(sentence):
        if word.start not in in_tails and (described := _described(word[2:])):
            yield tuple.__new__(Entry, (word.start, word.end, *described, sentence))


def phrase(sentence: Sentence, words: Sequence[Word]) -> Entry:
    """Words side by side, as one keyword."""
    reading = "".join(word.reading for word in words).casefold()
    headword = Headword("".join(word.text for word in words), reading, joint_key(words), False)
    return Entry(words[0].start, words[-1].end, reading, headword, sentence)


def _runs(sentence: Sentence, belongs: Callable[[Word], object]) -> Iterator[list[Word]]:
    return (list(run) for inside, run in groupby(parted_words(sentence), lambda word: bool(belongs(word))) if inside)


def _is_latin(word: Word) -> bool:
    return word.text.isalnum() and word.text != OPAQUE and not has_japanese(word.text)


def _bunsetsu(sentence: Sentence) -> Iterator[Sequence[Word]]:
    words = parted_words(sentence)
    for one in sentence.bunsetsu:
        yield [word for word in words if one.head.start <= word.start < one.punctuation.start]


def _phrases(select: Callable[[Sentence], Iterable[Sequence[Word]]]) -> Callable[[Sentence], Iterator[Entry]]:
    return lambda sentence: (phrase(sentence, words) for words in select(sentence) if words)


KINDS: dict[str, Callable[[Sentence], Iterator[Entry]]] = {
    "words": _words,
    "compounds": _phrases(lambda s: (run for run in noun_runs(s) if len(run) > 1)),
    "names": _phrases(lambda s: _runs(s, lambda word: word.is_name)),
    "katakana": _phrases(lambda s: ([w] for w in parted_words(s) if is_katakana(w.text) and not w.is_punctuation)),
    "latin": _phrases(lambda s: (run for run in _runs(s, _is_latin) if any(w.subpos != "数詞" for w in run))),
    "bunsetsu": _phrases(_bunsetsu),
    "conjunctions": _phrases(lambda s: ([word] for word in s.words if word.pos == "接続詞")),
    "endings": _phrases(lambda s: [ending_words(s)]),
    "first-sentences": _phrases(lambda s: [s.words]),
}
_read: dict[str, WeakKeyDictionary[Paragraph, tuple[Entry, ...]]] = {kind: WeakKeyDictionary() for kind in KINDS}


def entries(paragraph: Paragraph, kind: str) -> tuple[Entry, ...]:
    if (found := _read[kind].get(paragraph)) is None:
        sentences = paragraph.sentences
        if kind == "first-sentences":
            sentences = () if paragraph.prose.level else sentences[:1]
        found = _read[kind][paragraph] = tuple(entry for sentence in sentences for entry in KINDS[kind](sentence))
    return found
