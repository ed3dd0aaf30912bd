"""The statistical engine's review of each paragraph, kept for as long as the paragraph is."""

import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple
from weakref import WeakKeyDictionary

from analysis.ja.statistics import usage
from analysis.ja.statistics.engine import Place
from analysis.ja.statistics.folding import LONGEST, fold
from analysis.script import JAPANESE
from analysis.span import Span
from analysis.structure import Paragraph
from rules.ja.statistics import engine_jobs


@dataclass(frozen=True, eq=False)
class Suspect:
    """A place that may be wrong. The repairs count in the folded text of the sentence."""

    start: int
    sentence: str
    place: Place

    @cached_property
    def keys(self) -> tuple[Hashable, ...]:
        """The words and pairs whose counts in the document bear on it."""
        wordings = (wording for one in self.place.repairs for wording in (one.as_written, one.as_mended))
        return tuple({key for wording in wordings for key in wording.keys} - {usage.TOTAL})


class Review(NamedTuple):
    words: tuple[tuple[str, ...], ...]
    suspects: tuple[Suspect, ...]


_reviews: WeakKeyDictionary[Paragraph, Review | Callable[[], Review]] = WeakKeyDictionary()
_UNREVIEWED = Review((), ())
# One Japanese character among letters and formulas is a sample or a label, which has no grammar to judge.
_has_words = re.compile(f"[{JAPANESE}].*[{JAPANESE}]", re.DOTALL).search


def pieces(paragraph: Paragraph) -> Iterator[Span]:
    """The sentences, with those that are too long for the models cut after punctuation."""
    text = paragraph.text
    for sentence in paragraph.sentences:
        start = sentence.start
        while sentence.end - start > LONGEST:
            limit = start + LONGEST
            cuts = (text.rfind(mark, start + LONGEST // 4, limit) + 1 for mark in "。．、，")
            end = next(filter(None, cuts), limit)
            yield Span(start, end)
            start = end
        yield Span(start, sentence.end)


def _assembled(outcome: engine_jobs.Outcome, text: str, folded: list[tuple[Span, str]]) -> Review:
    reviewed = [(span, outcome()[sentence]) for span, sentence in folded]
    suspects = tuple(Suspect(span.start, span.cut(text), place) for span, one in reviewed for place in one.places)
    return Review(tuple(one.words for _, one in reviewed), suspects)


def review(paragraphs: Sequence[Paragraph]) -> None:
    folded = {
        paragraph: [(span, fold(text)) for span in pieces(paragraph) if _has_words(text := span.cut(paragraph.text))]
        for paragraph in paragraphs
        if not paragraph.prose.quoted
    }
    outcome = engine_jobs.submit(sentence for some in folded.values() for _, sentence in some)
    for paragraph, some in folded.items():
        _reviews[paragraph] = partial(_assembled, outcome, paragraph.text, some)


def review_of(paragraph: Paragraph) -> Review:
    """Empty if the paragraph has not been reviewed: it is quoted or not Japanese, or the models could not be read."""
    found = _reviews.get(paragraph, _UNREVIEWED)
    if callable(found):
        found = _reviews[paragraph] = found()
    return found


def usage_of(paragraph: Paragraph) -> Iterator[Hashable]:
    for words in review_of(paragraph).words:
        yield from usage.countables(words)
