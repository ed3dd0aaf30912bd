"""Four characters that are one homophone away from an idiom of the dictionary."""

from collections.abc import Iterator
from functools import cache
from operator import ne

from analysis.span import Span
from analysis.structure import Paragraph, Sentence
from analysis.zh import files, lattice, sounds
from analysis.zh.lexicon import Lexicon, lexicon
from rules.finding import Finding, Text
from rules.zh.phrases.matching import is_mentioned
from rules.zh.phrases.scripts import in_script, simplified

_LENGTH, _HALF = 4, 2
_IDIOM = "i"
# Between these, variants of an idiom are usual, and other rules choose where they are not.
_INTERCHANGEABLE = (
    "的得地 做作 他她它 是事 像象 分份 唯惟 画划 采彩 复覆 付副 消销 连联 呆待 了瞭 琅瑯 几及 礴礡 抹磨 带戴 留流 柢蒂"
)


@cache
def _by_half(known: Lexicon) -> dict[str, list[tuple[int, str]]]:
    """One slip leaves one half whole. Each idiom is listed under both, with where the half starts."""
    is_idiom = known.tags[known.alphabet.size :] == known.tag_names.index(_IDIOM)
    spelled = lattice.spellings(known.keys[is_idiom])
    found: dict[str, list[tuple[int, str]]] = {}
    for idiom in known.scripts.spell(spelled[spelled.all(1)]):
        for start in (0, _HALF):
            found.setdefault(idiom[start : start + _HALF], []).append((start, idiom))
    return found


def _are_homophones(known: Lexicon, pair: str) -> bool:
    one, other = known.readings[known.alphabet.symbols(pair)] >> sounds.TONE_BITS
    return bool(one[0] and one[0] in other) and not any(set(pair) <= set(group) for group in _INTERCHANGEABLE.split())


def _stands_apart(sentence: Sentence, span: Span) -> bool:
    """Whether it is neither a word itself nor part of its neighbours, and too broken to be a phrase of two words."""
    words = [word for word in sentence.words if span.overlaps(word)]
    return len(words) > _HALF and all(map(span.covers, words))


def _near(known: Lexicon, sentence: Sentence) -> Iterator[tuple[Span, str]]:
    text, by_half = simplified(sentence.text), _by_half(known)
    for at in range(len(text) - 1):
        for start, idiom in by_half.get(text[at : at + _HALF], ()):
            written = text[at - start : at - start + _LENGTH]
            if len(written) == _LENGTH and sum(map(ne, written, idiom)) == 1:
                span = Span(0, _LENGTH).shifted(sentence.start + at - start)
                pair = next(old + new for old, new in zip(written, idiom, strict=True) if old != new)
                if _are_homophones(known, pair) and _stands_apart(sentence, span):
                    yield span, idiom


def near_idioms(paragraph: Paragraph) -> Iterator[Finding]:
    known = lexicon(files.MODELS)
    for span, idiom in (near for sentence in paragraph.sentences for near in _near(known, sentence)):
        if not is_mentioned(paragraph, span):
            candidates = in_script(paragraph, span, idiom)
            old, new = span.cut(paragraph.text), candidates[0]
            message = Text(
                ja=f"「{old}」は、成語「{new}」の誤りかもしれません。",
                en=f"“{old}” may be a slip for the idiom “{new}”.",
            )
            yield Finding(span, message, candidates, tentative=len(candidates) > 1)
