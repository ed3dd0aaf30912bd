"""The synonyms that can take a word's place in its sentence, inflected to fit."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from analysis.ja import thesaurus
from analysis.ja.inflection import inflected
from analysis.ja.statistics.lexicon import lexicon
from analysis.ja.words import words
from analysis.span import Span
from analysis.word import Word

_NOUN, _ACTION, _QUALITY, _VERB, _ADJECTIVE, _ADVERB = "noun", "action", "quality", "verb", "adjective", "adverb"
_BY_POS = {"名詞": _NOUN, "接尾辞": _NOUN, "形状詞": _QUALITY, "動詞": _VERB, "形容詞": _ADJECTIVE, "副詞": _ADVERB}
# Their forms are not those of their class: よかった, ない, ください, 問うた.
_IRREGULAR = frozenset(
    {"いい", "ある", "有る", "くださる", "下さる", "なさる", "おっしゃる", "仰る", "いらっしゃる", "問う", "請う"}
)
_CONTRACTED = ("融合", "未然形-撥音便", "終止形-撥音便", "連体形-撥音便")
_LONGEST = 4


class Synonym(NamedTuple):
    word: str
    """In its dictionary form."""
    span: Span
    text: str
    """What stands in the span instead."""


def _uses(word: Word) -> set[str]:
    uses = {_BY_POS.get(word.pos, word.pos)} if word.subpos != "形状詞的" else {_QUALITY}
    return uses | {use for use, mark in ((_ACTION, "サ変"), (_QUALITY, "形状詞")) if mark in word.usage}


def _use_here(word: Word, following: Word | None) -> str:
    if following and following.lemma in ("為る", "出来る") and _ACTION in _uses(word):
        return _ACTION
    if following and following.text in ("な", "に") and following.pos == "助動詞" and _QUALITY in _uses(word):
        return _QUALITY
    return _QUALITY if word.subpos == "形状詞的" else _BY_POS.get(word.pos, word.pos)


def _conjugated(base: str, start: int, like: Word, following: Word | None) -> Iterator[Synonym]:
    if like.conjugation.startswith("文語") or like.form.endswith(_CONTRACTED):
        return
    stem, ending = inflected(base, like, following)
    if following and ending != following.text:
        yield Synonym(base, Span(start, following.end), stem + ending)
    else:
        yield Synonym(base, Span(start, like.end), stem)


def _fitted(other: str, span: Span, last: Word, after: Sequence[Word | None]) -> Iterator[Synonym]:
    found = words(other)[-1]
    uses, use = _uses(found), _use_here(last, after[0])
    if other in _IRREGULAR or (found.form and found.text != found.base):
        return
    if use in uses and use in (_VERB, _ADJECTIVE):
        yield from _conjugated(other, span.start, last, after[0])
    elif use in uses:
        yield Synonym(other, span, other)
    elif use == _VERB and _ACTION in uses:
        yield from _conjugated(other + "する", span.start, last, after[0])
    elif use == _ACTION and _VERB in uses and after[0] and after[0].lemma == "為る":
        yield from _conjugated(other, span.start, after[0], after[1])


def synonyms(sentence: Sequence[Word], word: Word) -> list[Synonym]:
    """Of the longest listed word that `word` is a part of, the commonest first."""
    n = sentence.index(word)
    spans = [(a, b) for a in range(max(0, n - _LONGEST + 1), n + 1) for b in range(n + 1, a + _LONGEST + 1)]
    for start, end in sorted((span for span in spans if span[1] <= len(sentence)), key=lambda s: s[0] - s[1]):
        run = sentence[start:end]
        if any(one.is_function or one.is_punctuation for one in run):
            continue
        listed = dict.fromkeys(thesaurus.synonyms("".join(one.text for one in run[:-1]) + run[-1].base))
        after = [*sentence[end : end + 2], None, None]
        others = sorted(listed, key=lambda other: -lexicon().spelled(other).frequency)
        if found := [one for other in others for one in _fitted(other, Span.over(run), run[-1], after)]:
            return found
    return []
