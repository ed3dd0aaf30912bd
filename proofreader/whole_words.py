"""A Japanese finding in whole words: a stem gets its inflection, and the message quotes the phrase around it.

Rules mark as little as they can, and need think of neither. The statistical ones and a project's own word themselves.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from analysis.ja import bunsetsu
from analysis.ja.words import words
from analysis.prose import OPAQUE
from analysis.script import has_japanese, is_hiragana
from analysis.span import Span
from analysis.word import Word
from rules.finding import Finding, Text

# Characters on each side that are tokenised afresh: a long text does not keep its sentences.
_REACH = 20
_LONGEST_INFLECTION, _QUOTED_BESIDE, _LONGEST_QUOTED = 6, 10, 14


def in_whole_words(finding: Finding, text: str) -> tuple[Finding, str]:
    """With the inflection that was added to its span and candidates. `text` is its paragraph's."""
    start, end = finding.span
    first = max(0, start - _REACH, text.rfind("。", 0, start) + 1)
    around = words(text[first : end + _REACH], first)
    inflection = _inflection(around, end) if all(finding.candidates) else ""
    if inflection:
        stems = [finding.span.cut(text), *finding.candidates]
        message = Text(*(_completed(said, stems, inflection) for said in finding.message))
        candidates = tuple(candidate + inflection for candidate in finding.candidates)
        finding = replace(finding, span=Span(start, end + len(inflection)), message=message, candidates=candidates)
    return _quoting(finding, text, _phrase(around, finding.span)), inflection


def _inflects(before: Word, word: Word) -> bool:
    is_stem = bool(before.form) and not before.form.startswith(("終止形", "連体形", "命令形"))
    return is_stem and (word.pos == "助動詞" or (word.subpos == "接続助詞" and word.text in ("て", "で", "ば")))


def _inflection(around: Sequence[Word], end: int) -> str:
    cut = next((word.text[end - word.start :] for word in around if word.form and word.start < end < word.end), "")
    inflection = cut if is_hiragana(cut) else ""
    for before, word in pairwise(around):
        is_next = word.start == end + len(inflection)
        if is_next and _inflects(before, word) and len(inflection + word.text) <= _LONGEST_INFLECTION:
            inflection += word.text
    return inflection


def _completed(said: str, stems: Sequence[str], inflection: str) -> str:
    # A pattern with a class of kanji takes milliseconds to compile, and this one is new for each finding.
    def completed(stem: re.Match[str]) -> str:
        neighbours = said[max(0, stem.start() - 1) : stem.start()] + said[stem.end() : stem.end() + 1]
        return stem[0] if has_japanese(neighbours) else stem[0] + inflection

    return re.sub("|".join(map(re.escape, sorted(stems, key=len, reverse=True))), completed, said)


def _phrase(around: tuple[Word, ...], span: Span) -> Span:
    """Whole bunsetsu, with something on each side of the span where that is short; failing that, whole words."""
    low, high = span.start - _QUOTED_BESIDE, span.end + _QUOTED_BESIDE
    high = min([high, *(word.end for word in around if word.text == "。" and word.end >= span.end)])
    parts = bunsetsu.split(around)
    starts = [part.start for part in parts if low <= part.start <= span.start]
    ends = [part.end for part in parts if span.end <= part.end <= high]
    first = min(starts, default=min([span.start, *(word.start for word in around if word.start >= low)]))
    last = max(ends, default=max([span.end, *(word.end for word in around if word.end <= high)]))
    return Span(
        max((start for start in starts if start < span.start), default=first),
        min((end for end in ends if end > span.end), default=last),
    )


def _quoting(finding: Finding, text: str, phrase: Span) -> Finding:
    def shown(prose: str) -> str:
        return "".join(c if c.isprintable() or c == "\u3000" else "□" for c in prose.replace(OPAQUE, "…")).strip()

    span, detail = finding.span, finding.detail
    if span.end - span.start > _LONGEST_QUOTED:
        quote = shown(span.cut(text)[:_LONGEST_QUOTED]) + "…"
    else:
        quote = shown(phrase.cut(text))
        if finding.candidates and not detail:
            mended = shown(text[phrase.start : span.start] + finding.candidates[0] + text[span.end : phrase.end])
            detail = Text(f"「{quote}」を直すと、「{mended}」になります。", f"Corrected, {quote} reads {mended}")
    if f"「{quote}」" in finding.message.ja:
        return replace(finding, detail=detail)
    message = Text(f"{finding.message.ja}（{quote}）", f"{finding.message.en} ({quote})")
    return replace(finding, message=message, detail=detail)
