"""German key terms: the nouns that a text repeats, in any inflection."""

from collections.abc import Iterator, Mapping, Sequence

from analysis.de.word_lists import group
from analysis.document import Document
from analysis.structure import Sentence
from analysis.terms import Term, repeated_nouns
from analysis.word import Word

_SHORTEST, _LONG = 3, 16


def _candidates(sentence: Sentence) -> Iterator[Sequence[Word]]:
    for word in sentence.words:
        is_noun = word.pos == "名詞" and not word.text.islower() and word.text[0].isalpha()
        if is_noun and len(word.text) >= _SHORTEST and word.base not in group("everyday-nouns"):
            yield [word]


def _usual_share(words: Sequence[Word]) -> float:
    """There are no counts for German, but the longer a noun is the rarer: Zeit, Eingabe, Zugriffskontrolle."""
    base = words[0].base
    length = min(len(base), _LONG) if base.istitle() else _LONG
    return float(10 ** -(3 + length / 7))


def key_terms(documents: Mapping[str, Document]) -> list[Term]:
    return repeated_nouns(documents, "de", _candidates, _usual_share)
