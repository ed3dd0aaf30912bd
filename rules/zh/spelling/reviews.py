"""What the Chinese engine reads of a paragraph, and what is kept of its verdicts."""

from collections.abc import Hashable, Iterator
from math import inf
from typing import NamedTuple

from analysis.engine.reviewer import Reviewer
from analysis.engine.reviews import Reviews
from analysis.span import Span
from analysis.structure import Paragraph
from analysis.zh import files, usage
from analysis.zh.engine import Reviewed, engine
from analysis.zh.lexicon import lexicon

_CLEAR = 2.2


class Review(NamedTuple):
    sentences: tuple[tuple[int, Reviewed], ...] = ()
    """Each with its start."""
    lean: int = 0
    """Towards the traditional script."""
    size: int = 0
    best_odds: float = -inf
    clear_errors: int = 0
    """Sentences with a repair that leaves little doubt."""


def _sentences(paragraph: Paragraph) -> Iterator[tuple[Span, str]]:
    return ((Span.of(sentence), sentence.text) for sentence in paragraph.sentences)


def _assembled(paragraph: Paragraph, reviewed: list[tuple[Span, Reviewed]]) -> Review:
    sentences = tuple((span.start, one) for span, one in reviewed)
    odds, text = [one.best_odds for _, one in sentences], paragraph.text
    lean, clear_errors = lexicon(files.MODELS).scripts.lean(text), sum(one > _CLEAR for one in odds)
    return Review(sentences, lean, len(text), max(odds, default=-inf), clear_errors)


REVIEWS = Reviews(Reviewer(engine, lambda: files.MODELS, batch=4_000), _sentences, _assembled, Review())
review, review_of = REVIEWS.prepare, REVIEWS.of


def usage_of(paragraph: Paragraph) -> Iterator[Hashable]:
    for _, reviewed in review_of(paragraph).sentences:
        yield from usage.pairs(reviewed.symbols)
