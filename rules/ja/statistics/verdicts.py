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
from analysis.ja.statistics.engine import Repair, usage_weights, weighed
from analysis.ja.statistics.folding import LATIN, fold, origins
from analysis.ja.statistics.tokens import tokenize
from analysis.ja.statistics.usage import TOTAL
from analysis.ja.statistics.whole_words import WIDEST
from analysis.script import has_japanese
from analysis.span import Span
from analysis.tally import Count
from rules.doubts import Levels
from rules.finding import Severity
from rules.ja.statistics.reviews import Suspect, review_of, usage_of

T = TypeVar("T")

LEVELS = {"quiet": Levels(0.92, 0.7), "default": Levels(0.85, 0.46), "thorough": Levels(0.6, 0.22)}
"""By `sensitivity`. The default keeps edited prose under two warnings, and five with doubts, in 10,000 characters."""

# Sentences with Latin words or code are mostly technical writing, which is proofread less. Of 2,000 labelled alarms,
# theirs were real as often as the others' at this many times the odds.
_BESIDE_LATIN = 2.2
_LISTED_USES = 20
_LENGTH_STEP = 1.2
_MOST_CANDIDATES = 4


class Verdict(NamedTuple):
    severity: Severity
    span: Span
    written: str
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


def _unfolded(text: str, marks: list[tuple[Span, Edit]]) -> tuple[Span, tuple[str, ...], str]:
    """One span of the text as written, each edit that fits in it as a candidate, and what the first takes out."""
    places = list(origins(text))
    span, edits = marks[0][0], []
    for marked, edit in marks:
        wider = Span(min(span.start, marked.start), max(span.end, marked.end))
        if wider == span or places[wider.end - 1][1] - places[wider.start][0] <= WIDEST:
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


def _judged(suspect: Suspect, counts: dict[Hashable, int], levels: Levels) -> Verdict | None:
    chance, repairs = weighed(suspect.place, counts.__getitem__, usage_weights(files.MODELS))
    if LATIN in fold(suspect.sentence):
        chance = _BESIDE_LATIN * chance / (_BESIDE_LATIN * chance + 1 - chance)
    if not (severity := levels.severity(chance)):
        return None
    marks = [(one.underline, one.edit) for one in repairs[:_MOST_CANDIDATES]]
    span, candidates, typed = _unfolded(suspect.sentence, marks)
    return Verdict(severity, span.shifted(suspect.start), span.cut(suspect.sentence), candidates, repairs[0], typed)


def _heard(
    placed: Placed, count: Count, length: int, levels: Levels, words: frozenset[str], told: Callable[..., T]
) -> Iterator[T]:
    listed = _listed_usage(words)
    for suspect in review_of(placed.paragraph).suspects:
        counts = {key: count(key) + listed.get(key, 0) for key in suspect.keys}
        if verdict := _judged(suspect, counts | {TOTAL: length}, levels):
            yield told(placed, verdict)


def verdicts(
    document: Document, levels: Levels, words: frozenset[str], told: Callable[[Placed, Verdict], T]
) -> Iterator[T]:
    """What `told` makes of each verdict. It is kept until the paragraph changes, or a count that bears on it."""
    tally = document.index.counted(usage_of)
    # The length is rounded so that most keystrokes leave every count, and so every verdict, as it was.
    length = round(_LENGTH_STEP ** round(log(tally.counts[TOTAL] + 1, _LENGTH_STEP)))
    return tally.heard(_heard, length, levels, words, told)
