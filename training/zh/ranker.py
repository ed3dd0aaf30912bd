"""Teaching the ranker, on synthetic errors in text that the language models have not seen."""

from collections.abc import Iterator, Mapping, Sequence
from random import Random

import numpy as np

from analysis.models.store import Array
from analysis.zh import evidence, proposals
from analysis.zh.batch import Batch, Models
from analysis.zh.edits import Edits, Kind
from training import trees
from training.zh.corpus import EVERYDAY
from training.zh.miswriting import ANY_CHARACTER, GRAMMAR, WORD, Miswriter, Sort

_MIXTURE: dict[Sort, float] = {
    ANY_CHARACTER: 60,
    WORD: 14,
    Kind.MISSING: 22,
    Kind.REDUNDANT: 10,
    Kind.SWAPPED: 5,
    GRAMMAR: 25,
}
_CHARACTERS_PER_ERROR = 25
_EVERYDAY_COPIES = 3
_SENTENCES = 150
_WIDE = 3
_SIZE = trees.Size(trees=500, leaves=40, rate=0.08)
# Edits that score below this are nearly all wrong, and a sample of them teaches as much.
_UNLIKELY, _ONE_IN = -3.0, 4


def _text(symbols: Array) -> str:
    return "".join(map(chr, symbols.tolist()))


def _mends(batch: Batch, edits: Edits, pairs: Sequence[tuple[str, str]]) -> Array:
    """Whether an edit makes its surroundings read as in the correct sentence, where they did not before."""
    right = batch.models.lexicon.alphabet.fold([fixed for _, fixed in pairs])

    def sentences(symbols: Array, sentence: Array) -> list[str]:
        parts = np.split(symbols, np.searchsorted(sentence, np.arange(1, len(pairs))))
        return ["\0" * _WIDE + _text(part) for part in parts]

    fixed, wrong = sentences(right.symbols, right.sentence), sentences(batch.symbols, batch.sentence)
    sides = edits.windows(batch.symbols, _WIDE), edits.undone(batch.symbols).windows(batch.symbols, _WIDE)
    labels = []
    for n, added, removed, new, old in zip(
        batch.sentence[edits.start], edits.added, edits.removed, *sides, strict=True
    ):
        # What is left of a doubled word was there before, so a deletion is told by a wider window.
        trim = _WIDE - (1 if added else removed + 1)
        mended, written = _text(new[trim : added + 2 * _WIDE - trim]), _text(old[trim : removed + 2 * _WIDE - trim])
        gained = fixed[n].count(mended) > wrong[n].count(mended)
        labels.append(gained and fixed[n].count(written) < wrong[n].count(written))
    return np.array(labels, bool)


def examples(models: Models, sources: Mapping[str, Sequence[str]], seed: int) -> Iterator[tuple[Array, Array]]:
    """Features and labels, a batch at a time."""
    random = Random(seed)
    miswriter = Miswriter(models, random)
    sentences = [s for name, own in sources.items() for s in [*own] * (_EVERYDAY_COPIES if name in EVERYDAY else 1)]
    for start in range(0, len(sentences), _SENTENCES):
        some = sentences[start : start + _SENTENCES]
        counts = (int(len(sentence) / _CHARACTERS_PER_ERROR + random.random()) for sentence in some)
        pairs = miswriter.miswritten(some, [random.choices([*_MIXTURE], [*_MIXTURE.values()], k=k) for k in counts])
        batch = Batch(models, [wrong for wrong, _ in pairs])
        edits = proposals.shortlist(batch)
        if len(edits.start):
            yield evidence.features(batch, edits)[0], _mends(batch, edits, pairs)


def fit(features: Array, labels: Array, seed: int) -> dict[str, Array]:
    is_sampled = ~labels & (features[:, 0] < _UNLIKELY)
    kept = ~is_sampled | (np.random.default_rng(seed).integers(_ONE_IN, size=len(labels)) == 0)
    weights = np.where(is_sampled, _ONE_IN, 1)[kept]
    return trees.export(trees.fit(features[kept], labels[kept], weights, _SIZE, seed))
