"""A sentence as patterns see it: words without their case, and without the separators between them."""

import re
from functools import cached_property, lru_cache
from itertools import accumulate, islice

from analysis.span import Span
from analysis.structure import Sentence
from analysis.word import Word

_SEPARATORS = re.compile(r"[\s\-‐‑・\u00ad]+")
# A dash, or the hyphen of "Ein- und Ausgang", is punctuation.
_LOOSE_HYPHEN = re.compile(r"[-‐‑](?:(?!\w)|(?<!\w.))")
_CLAUSE_MARKS = frozenset(",;:.!?()–—、，。．！？（）")
_OPENING = frozenset(":„“\"»«‚'–—!?…")


def _lowered(text: str) -> str:
    """A character for a character: İ is the one letter whose lower case is longer."""
    return text.replace("İ", "i").lower()


def fold(text: str) -> str:
    return _lowered(text) if text.isalnum() else _SEPARATORS.sub("", _lowered(text))


_fold_word = lru_cache(maxsize=8_000)(fold)


def without_separators(text: str) -> str:
    return _SEPARATORS.sub("", text)


def fold_sentence(text: str) -> str:
    return fold(_LOOSE_HYPHEN.sub("–", text))


class Line:
    """Places in it are numbers of words, from 0 to `len(line.folded)`."""

    def __init__(self, sentence: Sentence, *, by_character: bool) -> None:
        self.sentence = sentence
        text, origin = _LOOSE_HYPHEN.sub("–", sentence.text), sentence.start
        words = sentence.words
        if by_character:
            words = tuple(
                word._replace(start=at, end=at + 1, text=character)
                for word in words
                for at, character in enumerate(word.text, word.start)
            )
        folded = [(word, _fold_word(text[word.start - origin : word.end - origin])) for word in words]
        self.words: list[Word] = [word for word, letters in folded if letters]
        self.folded = [letters for _, letters in folded if letters]

    @cached_property
    def places(self) -> dict[int, int]:
        """The place at each offset of the folded sentence where a word starts or ends."""
        return {offset: n for n, offset in enumerate(accumulate(map(len, self.folded), initial=0))}

    def span(self, start: int, end: int) -> Span:
        return Span(self.words[start].start, self.words[end - 1].end)

    def written(self, start: int, end: int) -> str:
        return self.span(start, end).cut(self.sentence.prose.text) if start < end else ""

    def ends_clause(self, place: int) -> bool:
        return self.folded[place] in _CLAUSE_MARKS

    def is_first(self, place: int) -> bool:
        return not any(word[0].isalpha() for word in islice(self.folded, place))

    def may_be_capital(self, place: int) -> bool:
        """Whether a sentence, a quotation or a title may begin here."""
        if not place or self.folded[place - 1] in _OPENING or self.is_first(place):
            return True
        return self.folded[place - 1] in "(["
