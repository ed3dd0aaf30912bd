"""What the rest of a document says about an edit: a word it keeps using is likelier than the corpus thinks."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import pairwise
from math import log1p
from typing import NamedTuple

from analysis.ja.script import has_kanji, is_katakana
from analysis.ja.statistics.lexicon import Lexicon
from analysis.ja.statistics.tokens import Token

Count = Callable[[Hashable], int]
"""How often a document has a word, or a pair of words."""

TOTAL = ""
"""The key under which a document's words are counted in all."""

_CORPUS_WORDS = 60_000_000
# A short document is treated as part of a longer one, and a word as no rarer than this in it.
_SHORTEST, _RAREST = 2000, 0.1
_MOST_PAIRS = 4


def countables(words: Sequence[str]) -> Iterator[Hashable]:
    """What to count of each sentence of a document."""
    yield from words
    yield from pairwise(words)
    yield from [TOTAL] * len(words)


class Wording(NamedTuple):
    """One side of an edit, as keys into a document's counts; each with how often its own sentence has it."""

    word: tuple[str, int]
    """The rarest word in kanji or katakana; `TOTAL` if there is none."""
    rate: float
    """That word's share of the corpus."""
    pairs: tuple[tuple[Hashable, int], ...]

    @property
    def keys(self) -> tuple[Hashable, ...]:
        """All that `support` asks about."""
        return TOTAL, self.word[0], *(pair for pair, _ in self.pairs)

    def support(self, count: Count) -> tuple[float, float, float]:
        """How much oftener than expected the rest of the document has the word, some pair, and every pair."""
        word, own = self.word
        expected = (count(TOTAL) + _SHORTEST) * self.rate + _RAREST
        pairs = [min(_MOST_PAIRS, max(0, count(pair) - own)) for pair, own in self.pairs] or [0]
        uses = max(0, count(word) - own) if word != TOTAL else 0
        return log1p(uses / expected), log1p(max(pairs)), log1p(min(pairs))


def wording(lexicon: Lexicon, sentence: Sequence[Token], changed: Sequence[Token], first: int, last: int) -> Wording:
    """The wording of `changed`, in the place of words `first` up to `last` of the sentence."""
    texts = [word.text for word in sentence]
    own = Counter(countables(texts))
    content = [word.text for word in changed if has_kanji(word.text) or is_katakana(word.text)]
    frequency, rarest = min(((lexicon.spelled(text).frequency, text) for text in content), default=(0, TOTAL))
    pairs = pairwise([*texts[:first][-1:], *(word.text for word in changed), *texts[last : last + 1]])
    # Pairs of common words are in every long document, and so say nothing of this one.
    telling = (
        pair for pair in pairs if min(lexicon.spelled(text).frequency or 1 << 30 for text in pair) < 50_000 or content
    )
    return Wording((rarest, own[rarest]), frequency / _CORPUS_WORDS, tuple((pair, own[pair]) for pair in telling))
