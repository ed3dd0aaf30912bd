"""A word that stands once among many uses of a homophone, as CRITAC's KWIC rule finds it."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import log

from analysis.document import Document
from analysis.index import Keyword
from analysis.ja.statistics import files
from analysis.ja.statistics.batch import REACH
from analysis.ja.statistics.fluency import code_points, fluency
from analysis.ja.statistics.lexicon import lexicon
from analysis.script import is_kanji
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Related, Severity, Text
from rules.ja.statistics.messages import senses

_MANY = 3
# How much worse, in log probability, the other word may read. Past this, the sentence speaks for the lone word.
_WORSE = 7.5


def kanji_nouns(paragraph: Paragraph) -> Iterator[Keyword]:
    """By reading, and by whether they take する."""
    for sentence in () if paragraph.prose.quoted else paragraph.sentences:
        for word in sentence.words:
            if word.subpos == "普通名詞" and len(word.text) > 1 and is_kanji(word.text):
                yield Keyword(f"{word.reading} {word.usage == 'サ変可能'}", word.text, Span(word.start, word.end))


@lru_cache(maxsize=2_000)
def _could_stand(before: str, other: str, written: str, after: str) -> bool:
    """Whether the other word fits the place, leaving aside how common each is: the document has settled that."""
    score = fluency(files.MODELS).characters.score
    swapped, kept = (score(code_points(before + word + after))[0].sum() + _rarity(word) for word in (other, written))
    return bool(swapped > kept - _WORSE)


def _rarity(word: str) -> float:
    return -log(lexicon().spelled(word).frequency + 1)


def _lone(counts: Mapping[str, int]) -> list[tuple[str, str, int]]:
    """Each lone spelling, with the usual one and its uses."""
    times, usual = max((times, spelling) for spelling, times in counts.items())
    lone = sorted(spelling for spelling in counts if counts[spelling] == 1) if times >= _MANY else []
    # An input method does not prefer a rarer word, so a writer who has one chose it.
    return [(spelling, usual, times) for spelling in lone if _rarity(spelling) < _rarity(usual)]


def lone_homophones(document: Document) -> Iterator[Finding]:
    for key, some in sorted(document.index.shelf(kanji_nouns).sift(_lone).items()):
        for lone, usual, times in some:
            (use,) = document.uses(kanji_nouns, key, lone)
            text, (start, end) = use.placed.paragraph.text, use.span
            if _could_stand(text[max(0, start - REACH) : start], usual, lone, text[end : end + REACH]):
                message = Text(
                    ja=f"「{lone}」はここだけで、読みが同じ「{usual}」は{times}回使われています。",
                    en=f"{lone} stands only here, while its homophone {usual} is used {times} times.",
                )
                (first,) = document.uses(kanji_nouns, key, usual, 1)
                related = Related(first, Text(ja=f"「{usual}」の最初の用例", en=f"The first use of {usual}"))
                yield Finding(
                    use.span,
                    message,
                    (usual,),
                    False,
                    Severity.INFORMATION,
                    senses(lone, usual),
                    use.placed,
                    (related,),
                )
