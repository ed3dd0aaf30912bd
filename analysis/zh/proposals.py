"""Everything that may have been meant, and two sieves that leave the few edits worth a close look."""

from collections.abc import Iterator

import numpy as np

from analysis.models.store import Array
from analysis.zh import sounds
from analysis.zh.alphabet import FIRST_HAN
from analysis.zh.batch import Batch
from analysis.zh.edits import WIDEST, Edits, Kind, ranges, ranks
from analysis.zh.fluency import COMMON, PAIR_STEP

REACH = 3
"""How far the character model looks."""

_WORD_COST, _MISSING_COST, _DOUBLED_COST, _STRAY_COST, _SWAPPED_COST = 6.0, 4.0, 6.0, 8.5, 7.5
_STRAY_RARITY = 0.8
# An edit passes if its gain in log probability, less its cost, is above these.
_BY_PAIRS, _BY_MODELS = -9.5, -6.0
_MOST_BY_PAIRS, _MOST_BY_MODELS = 12, 5
# Between grammar words the whole clause decides, which these sieves do not see.
_GRAMMAR_GRACE = np.float32(4)
_INSERTABLE, _INSERTIONS = 2560, 3
# No rival is tried for a character whose log probability is higher, and no insertion where a blank is less open.
_EXPECTED, _AJAR = -1.0, -0.7


def _characters(batch: Batch, at: Array, fit: Array) -> Edits:
    """Like sound, shape or Cangjie code. These are too many to become edits before they are sieved."""
    symbols, table, pairs = batch.symbols, batch.models.confusions, batch.models.fluency.pairs
    sizes = table.sizes[symbols[at]]
    owner, rows = ranges(table.starts[symbols[at]], sizes)
    meant = table.meant[rows]
    score = pairs.affinity(np.repeat(symbols[at - 1], sizes), meant)
    score += pairs.affinity(meant, np.repeat(symbols[at + 1], sizes))
    score += batch.models.lexicon.frequency[meant] - table.cost[rows] - np.repeat(fit, sizes)
    score += _GRAMMAR_GRACE * batch.models.grammar.are_rivals(np.repeat(symbols[at], sizes), meant)
    kept = np.flatnonzero(score > _BY_PAIRS)
    kept = kept[ranks(owner[kept], score[kept]) < _MOST_BY_PAIRS]
    return Edits.of(at[owner[kept]], 1, [meant[kept]], table.kind[rows[kept]], table.cost[rows[kept]])


def _words(batch: Batch, at: Array) -> Edits:
    """Words that sound the same under the bit mask, and share no character with the text."""
    alike = batch.models.soundalikes
    owner, rows = ranges(*alike.like(batch.syllables[at], batch.syllables[at + 1]))
    places = at[owner, None] + np.arange(2)
    distance = sounds.distance(batch.syllables[places], alike.syllables[rows]).sum(1)
    kind = np.where(distance > 0, Kind.NEAR_SOUND, Kind.HOMOPHONE)
    edits = Edits.of(at[owner], 2, list(alike.symbols[rows].T), kind, _WORD_COST + distance)
    return edits.take((edits.new != batch.symbols[places]).all(1))


def _missing(batch: Batch) -> Edits:
    """The masks A*B, *A and A*, where the network finds that two neighbours do not quite meet."""
    symbols, pairs, blanks = batch.symbols, batch.models.fluency.pairs, batch.reading.before
    at = np.flatnonzero((blanks.is_open > _AJAR) & (np.maximum(symbols, np.roll(symbols, 1)) >= FIRST_HAN))
    frequency = batch.models.lexicon.frequency[FIRST_HAN:_INSERTABLE]
    common = slice(FIRST_HAN, FIRST_HAN + len(frequency))
    steps = pairs.after[np.minimum(symbols[at - 1], COMMON - 1), common]
    steps += pairs.before[np.minimum(symbols[at], COMMON - 1), common]
    scores = batch.models.network.guesses(blanks.vectors[at], common) + steps * np.float32(PAIR_STEP) + frequency
    found = []
    for _ in range(_INSERTIONS):
        best = scores.argmax(1)
        scores[np.arange(len(at)), best] = -np.inf
        found.append(Edits.of(at, 0, [best + FIRST_HAN], Kind.MISSING, _MISSING_COST))
    return Edits.joined(found)


def _redundant(batch: Batch, at: Array, twos: Array) -> Iterator[Edits]:
    """Of two that are the same, the second is taken to be the copy. A common character strays oftener than a rare."""
    symbols = batch.symbols
    at = at[symbols[at] != symbols[at + 1]]
    stray = _STRAY_COST - _STRAY_RARITY * batch.models.lexicon.frequency[symbols[at]]
    yield Edits.of(at, 1, [], Kind.REDUNDANT, np.where(symbols[at] == symbols[at - 1], _DOUBLED_COST, stray))
    again = (symbols[twos] == symbols[twos - 2]) & (symbols[twos + 1] == symbols[twos - 1])
    yield Edits.of(twos[again & (symbols[twos] != symbols[twos + 2])], 2, [], Kind.REDUNDANT, _DOUBLED_COST)


def _by_pairs(batch: Batch, edits: Edits) -> Edits:
    def fit(some: Edits) -> Array:
        rows, added = some.windows(batch.symbols, 1), some.added[:, None]
        links = batch.models.fluency.pairs.affinity(rows[:, :3], rows[:, 1:4]) * (np.arange(3) <= added)
        total: Array = links.sum(1) + (batch.models.lexicon.frequency[some.new] * (some.new > 0)).sum(1)
        return total

    return edits.take(fit(edits) - fit(edits.undone(batch.symbols)) - edits.cost > _BY_PAIRS + 2)


def character_scores(batch: Batch, edits: Edits) -> tuple[Array, Array]:
    """From each edit on, as far as it has an effect: the log probabilities, and the lengths of the known n-grams."""
    rows = edits.windows(batch.symbols, REACH)[:, :-1]
    matters = np.arange(rows.shape[1] - REACH) < edits.added[:, None] + REACH
    probability, known = batch.models.fluency.characters.score(rows.ravel())
    return probability.reshape(rows.shape)[:, REACH:] * matters, known.reshape(rows.shape)[:, REACH:] * matters


def written_scores(batch: Batch, edits: Edits) -> tuple[Array, Array]:
    """The same for the text as it is."""
    offsets = np.arange(REACH + 2)
    places, matters = edits.start[:, None] + offsets, offsets < edits.removed[:, None] + REACH
    return batch.probability[places] * matters, batch.known[places] * matters


def network_gains(batch: Batch, edits: Edits, otherwise: Array) -> Array:
    """The log odds of the mended text against the written. One blank tells them only for edits of one symbol."""
    reading, start, removes = batch.reading, edits.start, edits.removed > 0
    vectors = np.where(removes[:, None], reading.instead.vectors[start], reading.before.vectors[start])
    is_open = np.where(removes, reading.instead.is_open[start], reading.before.is_open[start])
    mended = (is_open + batch.models.network.fits(vectors, edits.new[:, 0])) * edits.added
    return np.where(edits.removed < WIDEST, mended - (is_open + reading.own[start]) * removes, otherwise)


def shortlist(batch: Batch) -> Edits:
    """In the order of the text."""
    symbols, pairs = batch.symbols, batch.models.fluency.pairs
    at = np.flatnonzero(symbols >= FIRST_HAN)
    twos = at[symbols[at + 1] >= FIRST_HAN]
    unlike = twos[symbols[twos] != symbols[twos + 1]]
    swapped = Edits.of(unlike, 2, [symbols[unlike + 1], symbols[unlike]], Kind.SWAPPED, _SWAPPED_COST)
    others = Edits.joined([_words(batch, twos), *_redundant(batch, at, twos), swapped])
    at = at[batch.reading.own[at] < _EXPECTED]
    fit = pairs.affinity(symbols[at - 1], symbols[at]) + pairs.affinity(symbols[at], symbols[at + 1])
    fit += batch.models.lexicon.frequency[symbols[at]]
    edits = Edits.joined([_characters(batch, at, fit), _missing(batch), _by_pairs(batch, others)])
    by_characters = character_scores(batch, edits)[0].sum(1) - written_scores(batch, edits)[0].sum(1)
    score = (by_characters + network_gains(batch, edits, by_characters)) / 2 - edits.cost
    alone = (edits.removed == 1) & (batch.cut.lengths[batch.word_at[edits.start]] == 1)
    score += _GRAMMAR_GRACE / 2 * (alone & batch.models.grammar.are_rivals(symbols[edits.start], edits.new[:, 0]))
    kept = np.flatnonzero(score > _BY_MODELS)
    kept = kept[ranks(edits.start[kept], score[kept]) < _MOST_BY_MODELS]
    return edits.take(kept[np.argsort(edits.start[kept], kind="stable")])
