"""What the corpus says of nouns and compounds. It reads the word counts and n-grams, and runs no network."""

from collections.abc import Sequence
from functools import lru_cache
from math import exp

import numpy as np

from analysis.ja.statistics import files
from analysis.ja.statistics.fluency import fluency
from analysis.ja.statistics.lexicon import lexicon
from analysis.ja.statistics.tokens import word_symbol
from analysis.models.store import Array

# No word has this symbol, so each sequence is scored apart from the one before.
_BREAK = 2**33


def _scored(sequences: Sequence[Sequence[str]]) -> list[tuple[Array, Array]]:
    symbols = [symbol for words in sequences for symbol in (*map(word_symbol, words), _BREAK)]
    probabilities, lengths = fluency(files.MODELS).words.score(np.array(symbols, np.uint64))
    ends = np.cumsum([len(words) + 1 for words in sequences]).tolist()
    spans = [slice(end - len(words) - 1, end - 1) for words, end in zip(sequences, ends, strict=True)]
    return [(probabilities[span], lengths[span]) for span in spans]


def counts(compounds: Sequence[Sequence[str]]) -> list[float]:
    """About how often the corpus has each run of words."""
    return [
        lexicon().spelled(words[0]).frequency * exp(float(probabilities[1:].sum()))
        for words, (probabilities, _) in zip(compounds, _scored(compounds), strict=True)
    ]


@lru_cache(maxsize=10_000)
def attractions(words: tuple[str, ...]) -> dict[tuple[int, int], float]:
    """For each word and each later one, their pointwise mutual information as neighbours; 0 if they never are."""
    pairs = [(a, b) for b in range(len(words)) for a in range(b)]
    scored = _scored([*([word] for word in words), *([words[a], words[b]] for a, b in pairs)])
    return {
        (a, b): max(0.0, float(probabilities[1] - scored[b][0][0])) if lengths[1] == 2 else 0.0
        for (a, b), (probabilities, lengths) in zip(pairs, scored[len(words) :], strict=True)
    }
