"""What the Japanese engine reads of a paragraph, and what is kept of its verdicts."""

import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from sys import intern
from typing import NamedTuple

from analysis.engine.reviewer import Reviewer
from analysis.engine.reviews import Reviews
from analysis.ja.statistics import files, usage
from analysis.ja.statistics.engine import Place, Reviewed, engine
from analysis.ja.statistics.folding import LONGEST, fold
from analysis.script import JAPANESE
from analysis.span import Span
from analysis.structure import Paragraph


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


# One Japanese character among letters and formulas is a sample or a label, which has no grammar to judge.
_has_words = re.compile(f"[{JAPANESE}].*[{JAPANESE}]", re.DOTALL).search


def _speeches(paragraph: Paragraph) -> list[Span]:
    """The sentences, with those of one quotation together, as the corpus has them: its brackets show the register."""
    joined: list[Span] = []
    for sentence in paragraph.sentences:
        if joined and paragraph.in_quotation(Span(joined[-1].end - 1, sentence.start + 1)):
            joined[-1] = Span(joined[-1].start, sentence.end)
        else:
            joined.append(Span.of(sentence))
    return joined


def pieces(paragraph: Paragraph) -> Iterator[Span]:
    """The sentences, with those that are too long for the models cut after punctuation."""
    text = paragraph.text
    for sentence in _speeches(paragraph):
        start = sentence.start
        while sentence.end - start > LONGEST:
            limit = start + LONGEST
            cuts = (text.rfind(mark, start + LONGEST // 4, limit) + 1 for mark in "。．、，")
            end = next(filter(None, cuts), limit)
            yield Span(start, end)
            start = end
        yield Span(start, sentence.end)


def _folded(paragraph: Paragraph) -> Iterator[tuple[Span, str]]:
    return ((span, fold(text)) for span in pieces(paragraph) if _has_words(text := span.cut(paragraph.text)))


def _assembled(paragraph: Paragraph, reviewed: list[tuple[Span, Reviewed]]) -> Review:
    text = paragraph.text
    suspects = tuple(Suspect(span.start, span.cut(text), place) for span, one in reviewed for place in one.places)
    # Words from a worker or from the cache are new strings, each use of them.
    return Review(tuple(tuple(map(intern, one.words)) for _, one in reviewed), suspects)


REVIEWS = Reviews(Reviewer(engine, lambda: files.MODELS, batch=8_000), _folded, _assembled, Review((), ()))
review, review_of = REVIEWS.prepare, REVIEWS.of


def usage_of(paragraph: Paragraph) -> Iterator[Hashable]:
    for words in review_of(paragraph).words:
        yield from usage.countables(words)
