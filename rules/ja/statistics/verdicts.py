"""Which of the engine's suspects are reported, once the whole document and the word list have been heard."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from functools import lru_cache
from itertools import pairwise
from math import log
from typing import NamedTuple, TypeVar

from analysis.document import Document, Placed
from analysis.ja.statistics import files
from analysis.ja.statistics.edits import Edit
from analysis.ja.statistics.engine import Repair, engine, weighed
from analysis.ja.statistics.folding import LATIN, fold, origins
from analysis.ja.statistics.tokens import tokenize
from analysis.ja.statistics.usage import TOTAL
from analysis.script import has_japanese
from analysis.span import Span
from analysis.tally import Count
from rules.ja.statistics.reviews import Suspect, review_of, usage_of

T = TypeVar("T")

THRESHOLDS = {"quiet": 0.82, "default": 0.52, "thorough": 0.33}
"""The probability of an error at which it is reported. docs/statistics.md has the curve that they lie on."""

# The models cannot read Latin words or code, so a sentence that has them needs this many times the odds. On the
# training pairs that takes the corrected sentences of manuals that are flagged from 3.5% to 2.7%, and costs
# Wikipedia's errors one point.
_BESIDE_LATIN = 2.2
_LISTED_USES = 20
_LENGTH_STEP = 1.2
_WIDEST, _MOST_CANDIDATES = 12, 4


class Verdict(NamedTuple):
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


def _unfolded(text: str, marks: list[tuple[Span, Edit]]) -> tuple[Span, tuple[str, ...], str]:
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


def _judged(suspect: Suspect, counts: dict[Hashable, int], threshold: float) -> Verdict | None:
    chance, repairs = weighed(suspect.place, counts.__getitem__, engine(files.MODELS).usage_weights)
    folded = fold(suspect.sentence)
    handicap = _BESIDE_LATIN if LATIN in folded else 1
    if chance * (1 - threshold) < handicap * threshold * (1 - chance):
        return None
    marks = [(_marked(folded, one), one.edit) for one in repairs[:_MOST_CANDIDATES]]
    span, candidates, typed = _unfolded(suspect.sentence, marks)
    return Verdict(span.shifted(suspect.start), candidates, repairs[0], typed)


def _heard(
    placed: Placed, count: Count, length: int, threshold: float, words: frozenset[str], told: Callable[..., T]
) -> Iterator[T]:
    listed = _listed_usage(words)
    for suspect in review_of(placed.paragraph).suspects:
        counts = {key: count(key) + listed.get(key, 0) for key in suspect.keys}
        if verdict := _judged(suspect, counts | {TOTAL: length}, threshold):
            yield told(placed, verdict)


def verdicts(
    document: Document, threshold: float, words: frozenset[str], told: Callable[[Placed, Verdict], T]
) -> Iterator[T]:
    """What `told` makes of each verdict. It is kept until the paragraph changes, or a count that bears on it."""
    tally = document.index.counted(usage_of)
    # The length is rounded so that most keystrokes leave every count, and so every verdict, as it was.
    length = round(_LENGTH_STEP ** round(log(tally.counts[TOTAL] + 1, _LENGTH_STEP)))
    return tally.heard(_heard, length, threshold, words, told)
