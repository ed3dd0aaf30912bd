"""Where real text differs from the ranker's examples: what is taken off the log odds of an edit, and why."""

import numpy as np

from analysis.models.store import Array
from analysis.zh import evidence
from analysis.zh.batch import Batch
from analysis.zh.edits import Edits, Kind

# The examples hold more slips of editing than writing does, and fewer mix-ups of grammar words.
_EDITING, _COPY, _GRAMMAR = 1.5, 1.0, -0.5
_VARIANT, _REDUPLICATION = 3.0, 3.5
# Verbs, adjectives, adverbs, measure words and words of place: 看看, 慢慢, 一直一直, 個個, 上上.
_MAY_BE_DOUBLED = tuple("vazdqmf")


def _may_be_variants(batch: Batch, edits: Edits, path: evidence.Path) -> Array:
    """Whether a common word becomes a homophone that shares a character with it, and is of the same part of speech.

    Many such pairs are two accepted spellings, as 計畫 and 計劃 are, and the ranker has never been shown one.
    """
    lexicon, at = batch.models.lexicon, batch.word_at[edits.start]
    old = batch.cut.words[at]
    same_place = (batch.cut.starts[at] == edits.start + path.start) & (batch.cut.lengths[at] == path.length)
    alike = (edits.kind == Kind.HOMOPHONE) & (edits.removed == 1) & (lexicon.tags[old] == lexicon.tags[path.word])
    variants: Array = same_place & (path.length > 1) & alike & (batch.models.fluency.rank[old] > 0)
    return variants


def penalties(batch: Batch, edits: Edits, path: evidence.Path) -> Array:
    lexicon, symbols, start = batch.models.lexicon, batch.symbols, edits.start
    is_copy = (edits.kind == Kind.REDUNDANT) & (symbols[start] == symbols[start - edits.removed])
    doubles = np.array([name.startswith(_MAY_BE_DOUBLED) for name in lexicon.tag_names])[lexicon.tags[path.before]]
    is_whole_word = (path.start == 0) & ((path.before < lexicon.alphabet.size) == (edits.removed == 1))
    is_grammar = (edits.removed == 1) & batch.models.grammar.are_rivals(symbols[start], edits.new[:, 0])
    total: Array = np.where(is_copy, _COPY, _EDITING * (edits.kind >= Kind.MISSING))
    total += _GRAMMAR * (is_grammar & (path.length == 1))
    total += _REDUPLICATION * (is_copy & is_whole_word & doubles) + _VARIANT * _may_be_variants(batch, edits, path)
    return total
