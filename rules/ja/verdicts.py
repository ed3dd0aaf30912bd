"""Which of the engine's suspects are reported, once the whole document and the word list have been heard."""

from collections import Counter
from collections.abc import Callable, Hashable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from analysis.document import Document, Placed
from analysis.ja.script import has_japanese
from analysis.ja.statistics import files
from analysis.ja.statistics.edits import Edit
from analysis.ja.statistics.engine import Repair, engine, weighed
from analysis.ja.statistics.folding import fold, origins
from analysis.ja.statistics.tokens import tokenize
from analysis.span import Span
from rules.ja.reviews import review_of, usage_of

THRESHOLDS = {"quiet": 0.8, "default": 0.5, "thorough": 0.25}
"""The probability of an error at which it is reported. docs/statistics.md has the curve that they lie on."""

_LISTED_USES = 20
_WIDEST, _MOST_CANDIDATES = 12, 4


class Verdict(NamedTuple):
    placed: Placed
    span: Span
    candidates: tuple[str, ...]
    repair: Repair
    """The one behind the first candidate."""
    typed: str
    """What that repair takes out."""


@lru_cache(maxsize=4)
def _listed_usage(words: frozenset[str]) -> Counter[Hashable]:
    """A listed word counts as if the document used it often. Of a compound only the whole does, not its parts."""
    parts = ([word.text for word in tokenize(fold(listed))[0]] for listed in words)
    return Counter({key: _LISTED_USES for some in parts for key in (pairwise(some) if len(some) > 1 else some)})


def _counter(document: Document, words: frozenset[str]) -> Callable[[Hashable], int]:
    used = document.index.tally(usage_of)
    if not words:
        return used.__getitem__
    listed = _listed_usage(words)
    return lambda key: used[key] + listed[key]


def _marked(folded: str, repair: Repair) -> Span:
    """What to underline, in the folded text: the words that change, or the word that something should follow."""
    edit = repair.edit
    words = Span(repair.start, repair.start + sum(len(word.text) for word in repair.old))
    span = Span(min(words.start, edit.start), max(words.end, edit.end))
    if span.end - span.start > _WIDEST or not all(map(has_japanese, span.cut(folded))):
        span = Span(edit.start, edit.end)
    if span.start < span.end:
        return span
    follows = span.start > 0 and (span.end == len(folded) or has_japanese(folded[span.start - 1]))
    return Span(span.start - 1, span.end) if follows else Span(span.start, span.end + 1)


@lru_cache(maxsize=2_000)
def _unfolded(text: str, marks: tuple[tuple[Span, Edit], ...]) -> tuple[Span, tuple[str, ...], str]:
    """One span of the text as written, each edit that fits in it as a candidate, and what the first takes out."""
    places = list(origins(text))
    span, edits = marks[0][0], []
    for marked, edit in marks:
        wider = Span(min(span.start, marked.start), max(span.end, marked.end))
        if wider == span or places[wider.end - 1][1] - places[wider.start][0] <= _WIDEST:
            span = wider
            edits.append(edit)
    start, end = places[span.start][0], places[span.end - 1][1]
    candidates, typed = [], []
    for edit in edits:
        if edit.start < edit.end:
            cut = Span(places[edit.start][0], places[edit.end - 1][1])
        else:
            # Beside a Latin word, a kana goes on the Japanese side of the space.
            follows = edit.start == span.end or (
                edit.start > span.start and has_japanese(text[places[edit.start - 1][0]])
            )
            at = places[edit.start - 1][1] if follows else places[edit.start][0]
            cut = Span(at, at)
        candidates.append(text[start : cut.start] + edit.replacement + text[cut.end : end])
        typed.append(cut.cut(text))
    return Span(start, end), tuple(dict.fromkeys(candidates)), typed[0]


def verdicts(document: Document, threshold: float, words: frozenset[str]) -> list[Verdict]:
    weights, count = engine(files.MODELS).usage_weights, _counter(document, words)
    found = []
    for placed in document.paragraphs:
        for piece, place in review_of(placed.paragraph).suspects:
            chance, repairs = weighed(place, count, weights)
            if chance >= threshold:
                text = piece.cut(placed.paragraph.text)
                folded = fold(text)
                marks = tuple((_marked(folded, one), one.edit) for one in repairs[:_MOST_CANDIDATES])
                span, candidates, typed = _unfolded(text, marks)
                found.append(Verdict(placed, span.shifted(piece.start), candidates, repairs[0], typed))
    return found
