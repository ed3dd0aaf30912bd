"""What the ranker sees of an edit: the best path of words with it and without it, and the character model's view."""

from typing import NamedTuple

import numpy as np

from analysis.models.store import Array
from analysis.zh import fluency, rereading
from analysis.zh.batch import Batch
from analysis.zh.edits import WIDEST, Edits, Kind
from analysis.zh.proposals import character_scores, network_gains, written_scores

_REACH = 6
_NEAR_WORDS = 8
_TOPIC_SCALE = 1 / 64**2
# Rivals are neighbours in the order of the text, a few to each place.
_RIVALS = 10
_NO_RIVAL = -12.0


class Path(NamedTuple):
    """The best path through the lattice around each edit."""

    totals: Array
    """Log probabilities by the word model, the class model and usage alone; the words; those of one character."""
    details: Array
    """Of the word at the edit and its neighbours."""
    word: Array
    start: Array
    """Where that word starts, counted from the edit."""
    length: Array
    before: Array
    """The word before it."""

    def take(self, rows: Array) -> "Path":
        return Path(*(column[rows] for column in self))


def _path(batch: Batch, edits: Edits) -> Path:
    lexicon, models = batch.models.lexicon, batch.models.fluency
    rows = edits.windows(batch.symbols, _REACH)
    cut = lexicon.cut(np.append(np.int32(0), rows))
    # One boundary in a row is enough.
    words, starts, lengths = (column[np.append(True, cut.words[1:] + cut.words[:-1] > 0)] for column in cut)
    row = np.maximum(starts - 1, 0) // rows.shape[1]
    classes, usage = fluency.classes(models.rank[words], lexicon.tags[words]), lexicon.usage[words]
    by_words, known = models.words.score(words)
    by_classes, known_classes = models.classes.score(classes)
    by_words = np.where(known > 0, by_words, usage - 1)
    columns = by_words, by_classes + usage - models.class_usage[classes], usage, words > 0, lengths == 1
    totals = np.stack([np.bincount(row[1:], column[1:], len(rows)) for column in columns], 1)
    place = np.arange(len(rows)) * rows.shape[1] + _REACH + 1
    at = np.searchsorted(starts, place, "right") - 1
    before, after = at - 1, np.minimum(at + 1, len(words) - 1)
    details = [column[at] for column in (by_words, by_classes, known, known_classes, usage, lengths)]
    details += [by_words[at] - usage[at], by_words[after] - usage[after], known[after], known_classes[after]]
    details += [by_classes[after] - models.class_usage[classes[after]], lengths[before], lengths[after]]
    details += [usage[before], usage[after], *(lexicon.tags[words[n]] for n in (before, at, after))]
    beyond = np.minimum(at + 2, len(words) - 1)
    details += [by_classes[n] - models.class_usage[classes[n]] for n in (at, beyond)]
    return Path(totals, np.stack(details, 1), words[at], starts[at] - place, lengths[at], words[before])


def _attraction(batch: Batch, edits: Edits, *words: Array) -> list[Array]:
    """How well each word goes with the others of the sentence: on average, and with the one it suits best."""
    models, cut = batch.models.fluency, batch.cut
    offsets = np.r_[-_NEAR_WORDS:0, 1 : _NEAR_WORDS + 1]
    near = np.clip(batch.word_at[edits.start, None] + offsets, 0, len(cut.words) - 1)
    rank = models.rank[cut.words[near]]
    counts = (batch.sentence[cut.starts[near]] == batch.sentence[edits.start, None]) & (rank < len(models.cues))
    cues = models.cues[rank * counts].astype(np.float32)
    found = []
    for word in words:
        pull = np.einsum("nwd,nd->nw", cues, models.topics[models.rank[word]].astype(np.float32)) * _TOPIC_SCALE
        found += [pull.sum(1), pull.max(1)]
    return found


def _rivalry(edits: Edits, score: Array) -> list[Array]:
    """The lead over the best other edit of the same place, and over the best one beside it."""
    others = np.arange(len(score))[:, None] + np.r_[-_RIVALS:0, 1 : _RIVALS + 1]
    exists = (others >= 0) & (others < len(score))
    apart = np.abs(edits.start.take(others, mode="clip") - edits.start[:, None])
    scores = np.where(exists, score.take(others, mode="clip"), _NO_RIVAL)
    return [score - np.where(near, scores, _NO_RIVAL).max(1) for near in (apart == 0, (apart > 0) & (apart <= WIDEST))]


def _surroundings(batch: Batch, edits: Edits) -> list[Array]:
    """Signs of a name, and of a sentence that is strange throughout."""
    lexicon, start, symbols = batch.models.lexicon, edits.start, batch.symbols
    spoken = symbols > 0
    sizes = np.bincount(batch.sentence, spoken)
    ease = np.bincount(batch.sentence, batch.probability * spoken) / np.maximum(sizes, 1)
    names = [lexicon.naming[symbols[start + n], 0] for n in (-2, -1, 0)]
    names += [lexicon.naming[symbols[start + n], 1] for n in (-1, 0, 1)]
    nearby = [batch.probability[start + n] for n in (-2, -1)]
    beside = [lexicon.frequency[symbols[start - 1]], lexicon.frequency[symbols[start + edits.removed]]]
    return [ease[batch.sentence[start]], *names, *nearby, *beside]


def features(batch: Batch, edits: Edits) -> tuple[Array, Path]:
    """A row for each edit, which starts with a plain sum of the evidence; and the paths through the mended text."""
    lexicon, pairs, symbols = batch.models.lexicon, batch.models.fluency.pairs, batch.symbols
    undone = edits.undone(symbols)
    _, first, same = np.unique(edits.start * (WIDEST + 1) + edits.removed, return_index=True, return_inverse=True)
    old, new = _path(batch, undone.take(first)).take(same), _path(batch, edits)
    (was, was_known), (now, now_known) = written_scores(batch, edits), character_scores(batch, edits)
    by_characters, gains = now.sum(1) - was.sum(1), new.totals - old.totals
    attraction = _attraction(batch, edits, old.word, new.word)
    drawn = attraction[2] - attraction[0]
    by_network = network_gains(batch, edits, by_characters)
    gain = 0.4 * by_network + 0.2 * (by_characters + gains[:, 0] + gains[:, 1] + drawn)
    exchanged = edits.new[:, 0] * ((edits.removed == 1) & (old.length == 1) & (new.length == 1))
    by_clause = batch.models.grammar.preference(lexicon, batch.models.fluency, symbols, edits.start, exchanged)
    score = np.where(by_clause != 0, 0.4 * gain + 0.8 * by_clause, gain) - edits.cost
    before, after = symbols[edits.start - 1], symbols[edits.start + edits.removed]
    links = []
    for side in (undone, edits):
        last = np.where(side.new[:, 1] > 0, side.new[:, 1], side.new[:, 0])
        links += [pairs.affinity(before, np.where(last > 0, side.new[:, 0], after))]
        links += [pairs.affinity(np.where(last > 0, last, before), after), lexicon.frequency[side.new[:, 0]]]
    columns = [
        *(score, by_clause, gain, by_characters, by_characters - edits.cost, by_network, by_network - edits.cost),
        *(drawn, *attraction, *_rivalry(edits, score)),
        *(np.maximum(edits.kind, Kind.CANGJIE), edits.cost, edits.removed, new.start, old.start),
        *(gains, gains[:, :2] - edits.cost[:, None], old.details, new.details, new.details[:, :5] - old.details[:, :5]),
        *(was.sum(1), now.sum(1), was[:, :3], now[:, :3], was_known[:, :3], now_known[:, :4]),
        now_known.sum(1) - was_known.sum(1),
        *links,
        *_surroundings(batch, edits),
        *rereading.by_network(batch, edits),
        *rereading.by_attestation(batch, edits),
    ]
    return np.column_stack(columns).astype(np.float32), new
