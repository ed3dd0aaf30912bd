"""Chinese key terms: the nouns, alone or after a modifier, that a text uses far more than the corpus does."""

from collections.abc import Iterator, Mapping, Sequence
from math import exp

from analysis.document import Document
from analysis.structure import Sentence
from analysis.terms import Term, repeated_nouns
from analysis.word import Word
from analysis.zh import files
from analysis.zh.lexicon import lexicon

# The dictionary cannot tell apart shares below this, and has no words in Latin letters.
_RAREST, _LATIN = 1e-6, 1e-4


def _is_noun(word: Word) -> bool:
    return word.pos == "名詞" and word.subpos != "数詞" and len(word.text) > 1 and not word.text.islower()


def _candidates(sentence: Sentence) -> Iterator[Sequence[Word]]:
    for before, word in zip((None, *sentence.words), sentence.words, strict=False):
        if _is_noun(word):
            yield [word]
            if before and before.lemma and word.lemma and _is_noun(before):
                yield [before, word]


def _usual_share(words: Sequence[Word]) -> float:
    if not words[0].lemma:
        return _LATIN
    known = lexicon(files.MODELS)
    cut = known.cut(known.alphabet.symbols("".join(word.text for word in words)))
    return max(_RAREST, exp(known.usage[cut.words].sum()))


def key_terms(documents: Mapping[str, Document]) -> list[Term]:
    return repeated_nouns(documents, "zh", _candidates, _usual_share)
