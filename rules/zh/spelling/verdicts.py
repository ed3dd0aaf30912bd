"""Which of the engine's repairs are reported, once the whole document and the word list have been heard."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from math import log
from typing import NamedTuple

from analysis.document import Document, Placed
from analysis.span import Span
from analysis.zh import files, usage
from analysis.zh.edits import Kind
from analysis.zh.engine import Repair, engine
from analysis.zh.lexicon import lexicon
from analysis.zh.path import best_repairs
from rules.finding import Finding, Text
from rules.zh.spelling.reviews import review_of, usage_of

THRESHOLDS = {"quiet": 2.5, "default": 1.1, "thorough": -0.3}
"""The log odds at which a repair is reported. docs/chinese.md has what each finds and what it costs."""

# The ranker learnt on text full of errors. A long text with few clear ones is judged more strictly, by up to this much.
_STRICTEST, _CHARACTERS_PER_CLEAR_ERROR, _BENEFIT_OF_DOUBT = 2.0, 300, 2
_LISTED_USES = 20
_MOST_CANDIDATES = 4

_MESSAGES = {
    Kind.HOMOPHONE: Text(
        "「{old}」は、同じ発音の「{new}」の誤りかもしれません。",
        "“{old}” may be a slip for “{new}”, which sounds the same.",
    ),
    Kind.NEAR_SOUND: Text(
        "「{old}」は、発音の近い「{new}」の誤りかもしれません。",
        "“{old}” may be a slip for “{new}”, which sounds similar.",
    ),
    Kind.SHAPE: Text(
        "「{old}」は、字形の似た「{new}」の誤りかもしれません。",
        "“{old}” may be a slip for “{new}”, which looks similar.",
    ),
    Kind.CANGJIE: Text(
        "「{old}」は、倉頡コードの近い「{new}」の誤りかもしれません。",
        "“{old}” may be a slip for “{new}”, one Cangjie key away.",
    ),
    Kind.MISSING: Text(
        "「{old}」は「{new}」の脱字かもしれません。", "A character may be missing: “{old}” for “{new}”."
    ),
    Kind.REDUNDANT: Text("「{gone}」が余分かもしれません。", "“{gone}” may be redundant."),
    Kind.SWAPPED: Text(
        "「{old}」は「{new}」の文字が入れ替わったものかもしれません。",
        "Two characters may be swapped: “{old}” for “{new}”.",
    ),
}


class Verdict(NamedTuple):
    kind: Kind
    finding: Finding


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


def _extent(repair: Repair) -> Span:
    """Each repair was weighed with its neighbours as written, so two may not touch."""
    return Span(min(repair.word.start, repair.edit.start - 1), repair.word.end)


@lru_cache(maxsize=2_000)
def _proposal(text: str, span: Span, edit: Span, symbols: tuple[int, ...], traditional: bool) -> str:
    written = lexicon(files.MODELS).scripts.write(symbols, traditional)
    return text[span.start : edit.start] + written + text[edit.end : span.end]


def _verdict(placed: Placed, start: int, text: str, repairs: Sequence[Repair], traditional: bool) -> Verdict:
    best = repairs[0]
    candidates = [_proposal(text, best.word, one.edit, one.symbols, traditional) for one in repairs]
    words = {"old": best.word.cut(text), "new": candidates[0], "gone": best.edit.cut(text)}
    message = Text(*(template.format(**words) for template in _MESSAGES[best.kind]))
    finding = Finding(best.word.shifted(start), message, tuple(dict.fromkeys(candidates)), placed=placed)
    return Verdict(best.kind, finding)


def _chosen(repairs: Sequence[Repair], odds: Sequence[float], threshold: float) -> Iterator[list[Repair]]:
    """Each repair on the best path, followed by its rivals."""
    for n in best_repairs([_extent(one) for one in repairs], [one - threshold for one in odds]):
        rivals = [m for m, one in enumerate(repairs) if m != n and repairs[n].word.covers(one.edit)]
        yield [repairs[m] for m in [n, *sorted(rivals, key=lambda m: -odds[m])][:_MOST_CANDIDATES]]


def _strictness(clear_errors: int, size: int) -> float:
    expected = size / _CHARACTERS_PER_CLEAR_ERROR
    return min(_STRICTEST, max(0, log((expected + _BENEFIT_OF_DOUBT) / (clear_errors + _BENEFIT_OF_DOUBT))))


def verdicts(document: Document, sensitivity: str, words: frozenset[str]) -> list[Verdict]:
    scripts = engine(files.MODELS).models.lexicon.scripts
    used, listed = document.index.tally(usage_of), _listed_usage(words)
    reviews = [(placed, review_of(placed.paragraph)) for placed in document.paragraphs]
    size = sum(review.size for _, review in reviews)
    clear = sum(review.clear_errors for _, review in reviews)
    threshold = THRESHOLDS[sensitivity] + _strictness(clear, size)
    lean = sum(review.lean for _, review in reviews)
    found = []
    for placed, review in reviews:
        if review.best_odds + usage.MOST_SUPPORT <= threshold:
            continue
        for sentence, (start, reviewed) in zip(placed.paragraph.sentences, review.sentences, strict=False):
            if reviewed.best_odds + usage.MOST_SUPPORT <= threshold:
                continue
            repairs = [one for one in reviewed.repairs if not _breaks_listed(sentence.text, one.edit, words)]
            odds = [one.log_odds + usage.support(one.as_written, one.as_mended, used, listed, size) for one in repairs]
            for ranked in _chosen(repairs, odds, threshold):
                traditional = (scripts.lean(sentence.text) or review.lean or lean) > 0
                found.append(_verdict(placed, start, sentence.text, ranked, traditional))
    return found
