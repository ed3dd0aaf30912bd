"""What the rest of a document says about an edit: a word it keeps using is likelier than the corpus thinks."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import pairwise
from math import log1p
from typing import NamedTuple

from analysis.ja.statistics.batch import Models
from analysis.ja.statistics.tokens import Token
from analysis.script import has_kanji, is_katakana, kanji_of

Count = Callable[[Hashable], int]
"""How often a document has a word, a pair of words, or a kanji by its code point."""

TOTAL = ""
"""The key under which a document's words are counted in all."""

_CORPUS_WORDS = 60_000_000
# A short document is treated as part of a longer one, and a word as no rarer than this in it.
_SHORTEST, _RAREST = 2000, 0.1
_MOST_PAIRS = 4
_CHARACTERS_A_WORD = 1.5


def countables(words: Sequence[str]) -> Iterator[Hashable]:
    """What to count of each sentence of a document."""
    yield from words
    yield from pairwise(words)
    yield from map(ord, kanji_of("".join(words)))
    yield from [TOTAL] * len(words)


class Wording(NamedTuple):
    """One side of an edit, as keys into a document's counts; each with how often its own sentence has it."""

    word: tuple[str, int]
    """The rarest word in kanji or katakana; `TOTAL` if there is none."""
    rate: float
    """That word's share of the corpus."""
    pairs: tuple[tuple[Hashable, int], ...]
    kanji: tuple[tuple[int, int, float], ...]
    """Those that the other side lacks, with their uses a word in the corpus. They show the field: 楽 for 楽長."""

    @property
    def keys(self) -> tuple[Hashable, ...]:
        """All that `support` asks about."""
        return TOTAL, self.word[0], *(pair for pair, _ in self.pairs), *(code for code, *_ in self.kanji)

    def support(self, count: Count) -> tuple[float, float, float, float]:
        """How much oftener than expected the rest of the text has the word, some pair, every pair, and the kanji."""
        word, own = self.word
        size = count(TOTAL) + _SHORTEST
        pairs = [min(_MOST_PAIRS, max(0, count(pair) - own)) for pair, own in self.pairs] or [0]
        uses = max(0, count(word) - own) if word != TOTAL else 0
        kanji = [log1p(max(0, count(code) - own) / (size * rate + _RAREST)) for code, own, rate in self.kanji] or [0]
        return log1p(uses / (size * self.rate + _RAREST)), log1p(max(pairs)), log1p(min(pairs)), sum(kanji) / len(kanji)


def wordings(
    models: Models, texts: Sequence[str], first: int, old: Sequence[Token], new: Sequence[Token]
) -> tuple[Wording, Wording]:
    """The two sides of an edit, in a sentence that has the words `old` from number `first` on."""
    own, spelled = Counter(countables(texts)), models.lexicon.spelled
    before, after = texts[:first][-1:], texts[first + len(old) :][:1]
    typed, meant = ([word.text for word in words] for words in (old, new))

    def wording(changed: list[str], other: list[str]) -> Wording:
        content = [text for text in changed if has_kanji(text) or is_katakana(text)]
        frequency, rarest = min(((spelled(text).frequency, text) for text in content), default=(0, TOTAL))
        # Pairs of common words are in every long document, and so say nothing of this one.
        pairs = tuple(
            (pair, own[pair])
            for pair in pairwise([*before, *changed, *after])
            if content or min(spelled(text).frequency or 1 << 30 for text in pair) < 50_000
        )
        theirs = kanji_of("".join(other))
        apart = sorted(set(kanji_of("".join(changed))) - set(theirs)) if theirs else []
        kanji = tuple((ord(one), own[ord(one)], models.fluency.share(one) * _CHARACTERS_A_WORD) for one in apart)
        return Wording((rarest, own[rarest]), frequency / _CORPUS_WORDS, pairs, kanji)

    return wording(typed, meant), wording(meant, typed)
