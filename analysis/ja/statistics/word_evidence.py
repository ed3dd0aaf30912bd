"""What the dictionaries, the word vectors and the corpus's collocations say of the words that a trial changes."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from analysis.ja.statistics import collocations, cues, entries
from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.proposals import code_rows
from analysis.ja.statistics.tokens import Token, word_symbol
from analysis.ja.statistics.trials import Trial
from analysis.ja.statistics.vectors import Vectors
from analysis.ja.usage_dictionary import CASE_PARTICLES, Usage
from analysis.models.store import Array

# How many content words to each side make a word's topic.
_COMPANY = 7


def _of_entries(batch: Batch, trials: Sequence[Trial]) -> list[Array]:
    spans = [
        [batch.origins[t.edit.sentence] + batch.bounds[t.edit.sentence][n] for n in (t.first, t.last)] for t in trials
    ]
    starts, ends = np.array(spans).T
    old, new = (
        batch.entries_around(starts, ends, code_rows(np.array(["".join(w.text for w in words) for words in side])))
        for side in ([t.old for t in trials], [t.new for t in trials])
    )
    (old_flags, old_costs), (new_flags, new_costs) = (np.divmod(one[:, 1:], 2**entries.COST_BITS) for one in (old, new))
    return [old[:, 0], new[:, 0], new[:, 0] - old[:, 0], old_costs, new_costs, old_flags, new_flags]


def _rarest(batch: Batch, words: Sequence[Token]) -> int:
    content = filter(collocations.is_content, words)
    word = min(content, key=lambda word: batch.models.lexicon.spelled(word.text).frequency, default=None)
    return word_symbol(word.base) if word else 0


def _company(words: Sequence[Token], changed: Sequence[Token]) -> list[int]:
    """The first content words, filled up with zeros. Another use of the same slip would speak for it."""
    symbols = [word_symbol(word.base) for word in words if collocations.is_content(word) and word not in changed]
    return (symbols + [0] * _COMPANY)[:_COMPANY]


def _compared(of_both: Array) -> Array:
    """From a row for each trial, side and measure: the old word's measures, the new one's, and the gains."""
    return np.hstack([of_both[:, 0], of_both[:, 1], of_both[:, 1] - of_both[:, 0]])


def _of_company(batch: Batch, words: Array, company: Array) -> list[Array]:
    """`words` has the old and the new word of each trial, and `company` those to its left and to its right."""
    own, others = batch.models.vectors.of(words), batch.models.vectors.of(company)
    cosines = np.einsum("twd,tscd->twsc", own, others)
    ranked = np.sort(cosines.reshape(len(words), 2, -1))
    by_vectors = [ranked[..., -1], ranked[..., -3:].mean(-1), cosines[..., 0, 0], cosines[..., 1, 0]]
    counts, information = batch.models.collocations.of(
        words[..., None, None], company[:, None, :, : collocations.REACH]
    )
    by_pairs = [counts[..., 0, 0], counts[..., 1, 0], information.sum((2, 3)), information.max((2, 3))]
    return [_compared(np.stack(by_vectors + by_pairs, 2)), (own[:, 0] * own[:, 1]).sum(1), np.abs(own).sum(2) > 0]


@lru_cache(maxsize=1_000)
def _cue_vectors(vectors: Vectors, usage: Usage) -> tuple[Array, Array]:
    left, right = (
        [word_symbol(cue.strip(CASE_PARTICLES + "のな")) for cue in side] for side in (usage.left, usage.right)
    )
    return vectors.of([0, *left]), vectors.of([0, *right])


def _of_cues(batch: Batch, trial: Trial, neighbours: Array) -> list[float]:
    """The cues for the old word and for the new, and how like some cue of each its two `neighbours` are in meaning.

    That likeness extends a cue to its word class, as REVISE's categories do.
    """
    if not (choice := cues.choice(batch, trial)):
        return [-1] * 9
    vectors, found = batch.models.vectors, []
    for usage, cue in ((choice.own, choice.own_cue), (choice.rival, choice.rival_cue)):
        sides = zip(_cue_vectors(vectors, usage), vectors.of(neighbours), strict=True)
        found += [cue.nearness, len(cue.text), max(float((side @ neighbour).max()) for side, neighbour in sides)]
    return [*found, found[3] - found[0], found[5] - found[2], choice.is_decisive]


def features(batch: Batch, trials: Sequence[Trial]) -> list[Array]:
    words = np.array([[_rarest(batch, trial.old), _rarest(batch, trial.new)] for trial in trials])
    company = np.array(
        [
            [_company(side, trial.old) for side in (tokens[: trial.first][::-1], tokens[trial.last :])]
            for trial in trials
            for tokens in [batch.tokens[trial.edit.sentence]]
        ]
    )
    of_cues = [_of_cues(batch, trial, own[:, 0]) for trial, own in zip(trials, company, strict=True)]
    return [*_of_entries(batch, trials), *_of_company(batch, words, company), np.array(of_cues)]
