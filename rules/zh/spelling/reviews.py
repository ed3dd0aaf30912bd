"""The engine's review of each paragraph, kept for as long as the paragraph is."""

from collections.abc import Hashable, Iterator, Sequence
from math import inf
from threading import Lock
from typing import NamedTuple
from weakref import WeakKeyDictionary

from cachetools import LRUCache

from analysis.batching import batches
from analysis.structure import Paragraph
from analysis.zh import files, usage
from analysis.zh.engine import Reviewed, engine

# Characters in one batch: working memory grows with it, and speed no longer does.
_BATCH = 4_000
_CLEAR = 3.0


class Review(NamedTuple):
    sentences: tuple[tuple[int, Reviewed], ...] = ()
    """Each with its start."""
    lean: int = 0
    """Towards the traditional script."""
    size: int = 0
    best_odds: float = -inf
    clear_errors: int = 0
    """Sentences with a repair that leaves little doubt."""


_reviews: WeakKeyDictionary[Paragraph, Review] = WeakKeyDictionary()
# A keystroke makes a new paragraph, but all its sentences save one are old.
_sentences: LRUCache[str, Reviewed] = LRUCache(3_000)
_lock = Lock()


def _reviewed(texts: Sequence[str]) -> dict[str, Reviewed]:
    with _lock:
        known = {text: _sentences[text] for text in texts if text in _sentences}
    work = batches(dict.fromkeys(text for text in texts if text not in known), _BATCH, len)
    new = {t: r for batch in work for t, r in zip(batch, engine(files.MODELS).review(batch), strict=True)}
    with _lock:
        _sentences.update(new)
    return known | new


def review(paragraphs: Sequence[Paragraph]) -> None:
    scripts = engine(files.MODELS).models.lexicon.scripts
    own = [paragraph for paragraph in paragraphs if not paragraph.prose.quoted]
    known = _reviewed([sentence.text for paragraph in own for sentence in paragraph.sentences])
    for paragraph in own:
        sentences = tuple((sentence.start, known[sentence.text]) for sentence in paragraph.sentences)
        odds, text = [reviewed.best_odds for _, reviewed in sentences], paragraph.text
        clear_errors = sum(one > _CLEAR for one in odds)
        _reviews[paragraph] = Review(sentences, scripts.lean(text), len(text), max(odds, default=-inf), clear_errors)


def review_of(paragraph: Paragraph) -> Review:
    """Empty if the paragraph has not been reviewed: it is not Chinese, or the models could not be read."""
    return _reviews.get(paragraph) or Review()


def usage_of(paragraph: Paragraph) -> Iterator[Hashable]:
    for _, reviewed in review_of(paragraph).sentences:
        yield from usage.pairs(reviewed.symbols)
