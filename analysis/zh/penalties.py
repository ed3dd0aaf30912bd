"""Where real text differs from the ranker's examples: what is taken off the log odds of an edit, and why.

The sizes were chosen on the development and training files of the real errors.
"""

import numpy as np

from analysis.models.store import Array
from analysis.zh import evidence
from analysis.zh.batch import Batch
from analysis.zh.edits import Edits, Kind
from analysis.zh.variants import is_to_variant

# The examples hold more slips of editing than writing does, and fewer mix-ups of grammar words.
_EDITING, _COPY, _GRAMMAR = 0.65, 0.8, -1.0
# Real slips keep closer to the sound than the examples do, and oftener take a character of like use.
_USUAL_COST, _COSTS, _PER_COST, _NEAR_SOUND, _PER_KINSHIP = 7, (4, 11), 0.2, 0.2, -1.5
_LISTED_VARIANT, _VARIANT, _REDUPLICATION = 20.0, 2.2, 3.0
_PER_COMMONER, _MOST_COMMONER, _WHOLE_WORD = 0.35, 4, 1.2
# An input method offers 的 and 在 first, so whoever wrote one of their rivals chose it.
_TO_FIRST_OFFERED = {"地的": 2.5, "得的": 2.5, "再在": 1.5}
# Verbs, adjectives, adverbs, measure words and words of place: 看看, 慢慢, 一直一直, 個個, 上上.
_MAY_BE_DOUBLED = tuple("vazdqmf")


def _of_editing(batch: Batch, edits: Edits, path: evidence.Path) -> Array:
    lexicon, symbols, start = batch.models.lexicon, batch.symbols, edits.start
    is_copy = (edits.kind == Kind.REDUNDANT) & (symbols[start] == symbols[start - edits.removed])
    doubles = np.array([name.startswith(_MAY_BE_DOUBLED) for name in lexicon.tag_names])[lexicon.tags[path.before]]
    is_whole_word = (path.start == 0) & ((path.before < lexicon.alphabet.size) == (edits.removed == 1))
    return np.where(is_copy, _COPY + _REDUPLICATION * (is_whole_word & doubles), _EDITING)


def _of_likeness(batch: Batch, edits: Edits) -> Array:
    by_sound = _PER_COST * (np.clip(edits.cost, *_COSTS) - _USUAL_COST) + _NEAR_SOUND * (edits.kind == Kind.NEAR_SOUND)
    kinship = batch.models.network.kinship(batch.symbols[edits.start], edits.new[:, 0])
    total: Array = by_sound * (edits.kind <= Kind.NEAR_SOUND) + _PER_KINSHIP * kinship
    return total


def _of_grammar(batch: Batch, edits: Edits, path: evidence.Path) -> Array:
    old, new = batch.symbols[edits.start], edits.new[:, 0]
    penalty = np.full(len(old), _GRAMMAR)
    for pair, size in _TO_FIRST_OFFERED.items():
        chosen, first = batch.models.lexicon.alphabet.symbols(pair)
        penalty[(old == chosen) & (new == first)] += size
    is_grammar = (edits.removed == 1) & (path.length == 1) & batch.models.grammar.are_rivals(old, new)
    total: Array = is_grammar * penalty
    return total


def _of_real_words(batch: Batch, edits: Edits, path: evidence.Path) -> Array:
    """Where one word of the dictionary becomes another.

    Homophones that share a character and a part of speech are often two accepted spellings, as 計畫 and 計劃 are.
    And an input method offers the commoner word first, so 实践 is seldom a slip for 时间.
    """
    lexicon, at = batch.models.lexicon, batch.word_at[edits.start]
    old, is_homophone = batch.cut.words[at], edits.kind == Kind.HOMOPHONE
    same_place = (batch.cut.starts[at] == edits.start + path.start) & (batch.cut.lengths[at] == path.length)
    is_common = batch.models.fluency.rank[old] > 0
    alike = is_common & (edits.removed == 1) & (lexicon.tags[old] == lexicon.tags[path.word])
    commoner = np.clip(lexicon.usage[path.word] - lexicon.usage[old], 0, _MOST_COMMONER)
    otherwise = _PER_COMMONER * commoner + _WHOLE_WORD * (is_common & (edits.removed > 1))
    total: Array = (same_place & (path.length > 1)) * np.where(is_homophone, _VARIANT * alike, otherwise)
    return total


def penalties(batch: Batch, edits: Edits, path: evidence.Path) -> Array:
    of_spelling = _of_likeness(batch, edits) + _of_grammar(batch, edits, path) + _of_real_words(batch, edits, path)
    total: Array = np.where(edits.kind >= Kind.MISSING, _of_editing(batch, edits, path), of_spelling)
    total += _LISTED_VARIANT * is_to_variant(batch, edits)
    return total
