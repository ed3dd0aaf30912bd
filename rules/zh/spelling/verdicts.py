"""Which of the engine's repairs are reported, once the whole document and the word list have been heard."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from math import exp, log
from typing import NamedTuple

import numpy as np

from analysis.document import Document, Placed
from analysis.engine import places
from analysis.models.store import Array
from analysis.span import Span
from analysis.zh import files, usage
from analysis.zh.edits import Kind
from analysis.zh.engine import Repair
from analysis.zh.lexicon import lexicon
from analysis.zh.path import best_repairs
from rules.doubts import Levels
from rules.finding import Finding, Severity
from rules.zh.spelling.messages import message
from rules.zh.spelling.reviews import review_of, usage_of

LEVELS = {"quiet": Levels(0.94, 0.85), "default": Levels(0.8, 0.6), "thorough": Levels(0.5, 0.3)}
"""By `sensitivity`. docs/chinese.md has what the default finds and what it costs."""

_CHARACTERS_PER_CLEAR_ERROR, _BENEFIT_OF_DOUBT, _PER_LACK = 600, 4, 5.0
# How far a document can move each level, in log odds. In a clean text, most of what would be a warning is a doubt.
_WARNING_SHIFTS, _DOUBT_SHIFTS = (-2.5, 3.5), (-1.0, 1.8)
_LISTED_USES = 20
_MOST_CANDIDATES = 4


class Verdict(NamedTuple):
    kind: Kind
    finding: Finding


class _Edit(NamedTuple):
    sentence: int
    start: int
    end: int


class _Place(NamedTuple):
    repairs: list[Repair]
    """The likeliest first."""
    log_odds: float
    """That there is an error, whatever mends it."""


@lru_cache(maxsize=4)
def _listed_usage(words: frozenset[str]) -> Counter[Hashable]:
    """A listed word counts as if the document used it often, where it is proposed."""
    symbols = lexicon(files.MODELS).alphabet.fold(sorted(words) or [""]).symbols
    return Counter(dict.fromkeys(usage.pairs(symbols), _LISTED_USES))


@lru_cache(maxsize=4)
def _lengths(words: frozenset[str]) -> frozenset[int]:
    return frozenset(map(len, words))


def _breaks_listed(text: str, edit: Span, words: frozenset[str]) -> bool:
    return any(
        text[start : start + length] in words
        for length in _lengths(words)
        for start in range(max(0, edit.start - length + 1), edit.end)
    )


@lru_cache(maxsize=2_000)
def _proposal(text: str, span: Span, edit: Span, symbols: tuple[int, ...], traditional: bool) -> str:
    written = lexicon(files.MODELS).scripts.write(symbols, traditional)
    return text[span.start : edit.start] + written + text[edit.end : span.end]


def _verdict(placed: Placed, start: int, text: str, place: _Place, severity: Severity, traditional: bool) -> Verdict:
    best = place.repairs[0]
    candidates = [_proposal(text, best.word, one.edit, one.symbols, traditional) for one in place.repairs]
    said = message(best.kind, severity, old=best.word.cut(text), new=candidates[0], gone=best.edit.cut(text))
    finding = Finding(
        best.word.shifted(start), said, tuple(dict.fromkeys(candidates)), severity=severity, placed=placed
    )
    return Verdict(best.kind, finding)


def _places(repairs: Sequence[Repair], odds: Array) -> list[_Place]:
    """Repairs that touch are rivals for one error, so their odds add up even if none of them is sure."""
    every = places.gathered([_Edit(0, *one.edit) for one in repairs], odds, apart=0)
    found = []
    for numbers, log_odds in zip(every, places.over(np.logaddexp, every, odds).tolist(), strict=True):
        inside = [repairs[n] for n in numbers if repairs[numbers[0]].word.covers(repairs[n].edit)]
        found.append(_Place(inside[:_MOST_CANDIDATES], log_odds))
    return found


def _log_odds(probability: float) -> float:
    return log(probability / (1 - probability))


def _probability(log_odds: float) -> float:
    return 1 / (1 + exp(-log_odds))


def _for_document(levels: Levels, clear_errors: int, size: int) -> Levels:
    """How many clear errors a text has tells how likely the unclear ones are."""
    expected = size / _CHARACTERS_PER_CLEAR_ERROR
    strictness = _PER_LACK * log((expected + _BENEFIT_OF_DOUBT) / (clear_errors + _BENEFIT_OF_DOUBT))
    shifts = (min(most, max(least, strictness)) for least, most in (_WARNING_SHIFTS, _DOUBT_SHIFTS))
    return Levels(*(_probability(_log_odds(level) + shift) for level, shift in zip(levels, shifts, strict=True)))


def _reported(found: Sequence[_Place], levels: Levels) -> Iterator[tuple[_Place, Severity]]:
    """The places on the best path through the sentence."""
    gains = [place.log_odds - _log_odds(min(levels)) for place in found]
    for n in best_repairs([place.repairs[0].word for place in found], gains):
        if severity := levels.severity(_probability(found[n].log_odds)):
            yield found[n], severity


def verdicts(document: Document, sensitivity: str, words: frozenset[str]) -> list[Verdict]:
    scripts = lexicon(files.MODELS).scripts
    used, listed = document.index.tally(usage_of), _listed_usage(words)
    reviews = [(placed, review_of(placed.paragraph)) for placed in document.paragraphs]
    size = sum(review.size for _, review in reviews)
    levels = _for_document(LEVELS[sensitivity], sum(review.clear_errors for _, review in reviews), size)
    hopeless = _log_odds(min(levels)) - usage.MOST_SUPPORT
    lean = sum(review.lean for _, review in reviews)
    found = []
    for placed, review in reviews:
        if review.best_odds <= hopeless:
            continue
        for sentence, (start, reviewed) in zip(placed.paragraph.sentences, review.sentences, strict=False):
            if reviewed.best_odds <= hopeless:
                continue
            repairs = [one for one in reviewed.repairs if not _breaks_listed(sentence.text, one.edit, words)]
            odds = [one.log_odds + usage.support(one.as_written, one.as_mended, used, listed, size) for one in repairs]
            for place, severity in _reported(_places(repairs, np.array(odds)) if repairs else [], levels):
                traditional = (scripts.lean(sentence.text) or review.lean or lean) > 0
                found.append(_verdict(placed, start, sentence.text, place, severity, traditional))
    return found
