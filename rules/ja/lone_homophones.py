"""A word that stands once among many uses of a homophone, as CRITAC's KWIC rule finds it."""

from collections.abc import Iterator
from functools import lru_cache
from math import log

from analysis.document import Document
from analysis.index import Keyword
from analysis.ja.script import is_kanji
from analysis.ja.statistics import files
from analysis.ja.statistics.batch import REACH, models
from analysis.ja.statistics.fluency import code_points
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Related, Severity, Text
from rules.ja.verdict_texts import senses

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
    known = models(files.MODELS)
    rarity = [-log(known.lexicon.spelled(word).frequency + 1) for word in (other, written)]
    swapped, kept = (known.fluency.characters.score(code_points(before + w + after))[0].sum() for w in (other, written))
    # An input method does not prefer a rarer word, so a writer who has one chose it.
    return bool(rarity[0] > rarity[1] and swapped + rarity[0] > kept + rarity[1] - _WORSE)


def lone_homophones(document: Document) -> Iterator[Finding]:
    shelf = document.index.shelf(kanji_nouns)
    for key in sorted(shelf.contested):
        counts = shelf.counts[key]
        times, usual = max((times, spelling) for spelling, times in counts.items())
        for lone in sorted(spelling for spelling in counts if counts[spelling] == 1) if times >= _MANY else ():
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
