"""The statistical engine's review of each paragraph, kept for as long as the paragraph is."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from threading import Lock
from typing import NamedTuple
from weakref import WeakKeyDictionary

from cachetools import LRUCache

from analysis.ja.script import has_japanese
from analysis.ja.statistics import files, usage
from analysis.ja.statistics.engine import Repair, Reviewed, engine
from analysis.ja.statistics.folding import LONGEST, fold
from analysis.span import Span
from analysis.structure import Paragraph

# Characters in one batch. The network's working memory grows with it, and its speed no longer does.
_BATCH = 8_000


@dataclass(frozen=True, eq=False)
class Suspect:
    """A place that may be wrong. The repairs count in the folded text of the sentence."""

    start: int
    sentence: str
    repairs: tuple[Repair, ...]

    @cached_property
    def keys(self) -> tuple[Hashable, ...]:
        """The words and pairs whose counts in the document bear on it."""
        wordings = (wording for one in self.repairs for wording in (one.as_written, one.as_mended))
        return tuple({key for wording in wordings for key in wording.keys} - {usage.TOTAL})


class Review(NamedTuple):
    words: tuple[tuple[str, ...], ...]
    suspects: tuple[Suspect, ...]


_reviews: WeakKeyDictionary[Paragraph, Review] = WeakKeyDictionary()
# A keystroke makes a new paragraph, and a change of settings makes them all anew, but their sentences are old.
_sentences: LRUCache[str, Reviewed] = LRUCache(5_000)
_lock = Lock()
_UNREVIEWED = Review((), ())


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


def _reviewed(texts: Sequence[str]) -> dict[str, Reviewed]:
    with _lock:
        known = {text: _sentences[text] for text in texts if text in _sentences}
    new = [text for text in dict.fromkeys(texts) if text not in known]
    start = size = 0
    for end, text in enumerate(new, 1):
        size += len(text)
        if size >= _BATCH or end == len(new):
            known.update(zip(new[start:end], engine(files.MODELS).review(new[start:end]), strict=True))
            start, size = end, 0
    with _lock:
        _sentences.update((text, known[text]) for text in new)
    return known


def review(paragraphs: Sequence[Paragraph]) -> None:
    folded = [
        [(span, fold(text)) for span in pieces(paragraph) if has_japanese(text := span.cut(paragraph.text))]
        if not paragraph.prose.quoted
        else []
        for paragraph in paragraphs
    ]
    known = _reviewed([text for some in folded for _, text in some])
    for paragraph, some in zip(paragraphs, folded, strict=True):
        suspects = tuple(
            Suspect(span.start, span.cut(paragraph.text), place) for span, text in some for place in known[text].places
        )
        _reviews[paragraph] = Review(tuple(known[text].words for _, text in some), suspects)


def review_of(paragraph: Paragraph) -> Review:
    """Empty if the paragraph has not been reviewed: it is not Japanese, or the models could not be read."""
    return _reviews.get(paragraph) or _UNREVIEWED


def usage_of(paragraph: Paragraph) -> Iterator[Hashable]:
    for words in review_of(paragraph).words:
        yield from usage.countables(words)
