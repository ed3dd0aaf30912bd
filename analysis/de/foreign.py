"""What stands in a German sentence and is not German: file names, paths, identifiers and English phrases."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby

from analysis.de.lexicon import entries
from analysis.de.word_lists import is_closed_class, listed
from analysis.language import QUOTATION
from analysis.span import Span

_RUN = re.compile(r"[\w~$%@.:/\\=*-]{0,255}[\w/\\*]")
# One slash between two words is an "or", and a period before a capital is a lost space.
_TECHNICAL = re.compile(r"[_\\=]|\A[~.$]*/\w|/.*/|\A(?:--?|[.$])[a-z]|[\w*]{2}\.[a-z][a-z\d]{0,7}\b(?!\.)|\w::\w")
_WORD_OR_MARK = re.compile(r"[^\W\d_]+(?:['’-][^\W\d_]+)*|\S")
_IN_BOTH = frozenset({"a", "all", "also", "an", "in", "so", "will"})


def _is_german(word: str) -> bool:
    return is_closed_class(word.lower()) or bool(entries(word))


def _is_english(word: str) -> bool:
    return word.lower() in listed("english")


def _english_quotations(text: str) -> Iterator[Span]:
    for quotation in QUOTATION.finditer(text):
        words = [word for word in _WORD_OR_MARK.findall(quotation[0].lower()) if word not in _IN_BOTH]
        if sum(map(_is_english, words)) > sum(map(is_closed_class, words)):
            yield Span(*quotation.span())


def _english_phrases(text: str) -> Iterator[Span]:
    """Words side by side that could be English, of which two are not German and one is nothing but English."""

    def could_be_english(match: re.Match[str]) -> bool:
        word = match[0]
        is_plain = word.isascii() and word[0].isalpha()
        return is_plain and (word in _IN_BOTH or _is_english(word) or word[0].isupper() or not _is_german(word))

    words = list(_WORD_OR_MARK.finditer(text))
    for is_english, grouped in groupby(words, could_be_english) if any(_is_english(w[0]) for w in words) else ():
        run = list(grouped)
        while run and is_closed_class(run[0][0].lower()):
            del run[0]
        signs = sum(_is_english(word[0]) for word in run)
        # Two words, as in Know how and Start up, are a loan word.
        if is_english and signs and len(run) > 2 and sum(_is_english(w[0]) or not _is_german(w[0]) for w in run) > 1:
            yield Span(run[0].start(), run[-1].end())


@lru_cache(maxsize=4)
def foreign_spans(text: str) -> tuple[Span, ...]:
    """They may overlap."""
    technical = (Span(*run.span()) for run in _RUN.finditer(text) if _TECHNICAL.search(run[0]))
    return *technical, *_english_quotations(text), *_english_phrases(text)
