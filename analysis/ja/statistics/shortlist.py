"""The few edits that are worth a close look, from the many that are proposed at suspicious words."""

from collections import Counter
from math import log

import numpy as np

from analysis.ja.script import has_kanji, is_katakana
from analysis.ja.statistics import kana_edits, word_edits
from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.edits import Edit, Kind, Slip
from analysis.ja.statistics.ngram_edits import ngram_edits
from analysis.ja.statistics.vocabulary import SHAPES
from analysis.models.store import Array

# The network's probability of a slip, above which a word's kana, its homophones, and other words are tried.
_KANA_DOUBT, _CONVERSION_DOUBT, _GUESS_DOUBT = 0.06, 0.015, 0.45
_RIVAL_DOUBT = 1.0
_RARE = 3
_NO_HOMOPHONE, _RARE_WORD, _HOPELESS = -30.0, -14.0, -7.0
_OBJECTING_DOUBT, _OBJECTING_GAIN = 0.15, 4.0
_A_CHARACTER = 4.0
_PER_SENTENCE = 12
_PROMISING = -4.3


def _rare_loanwords(batch: Batch) -> list[int]:
    spelled = batch.models.lexicon.spelled
    return [
        row
        for row, sentence, n in batch.places(np.flatnonzero((batch.reading.words > 0) & (batch.reading.words < SHAPES)))
        if is_katakana(text := batch.tokens[sentence][n].text)
        and 2 < len(text) < 20
        and spelled(text).frequency < _RARE
    ]


def _proposals(batch: Batch) -> list[Edit]:
    slips = np.exp(batch.reading.slips)
    slips[batch.reading.starts - 1] = np.eye(len(Slip))[Slip.NONE]
    doubt, conversion = 1 - slips[:, Slip.NONE], slips[:, Slip.CONVERSION]
    mistyped = doubt - 0.8 * conversion > _KANA_DOUBT
    mistyped[_rare_loanwords(batch)] = True
    return [
        *kana_edits.repeats(batch),
        *ngram_edits(batch),
        *word_edits.conversions(
            batch,
            np.flatnonzero((conversion > _CONVERSION_DOUBT) | (batch.reading.rival > _RIVAL_DOUBT) & (conversion > 0)),
        ),
        *kana_edits.kana_edits(batch, np.flatnonzero(mistyped)),
        *word_edits.guesses(batch, np.flatnonzero(doubt > _GUESS_DOUBT)),
    ]


def _fits(batch: Batch, edits: list[Edit], rows: Array) -> Array:
    """How well each homophone fits the blank of the word that stands there; for other edits, not at all."""
    network, fits = batch.models.network, np.full(len(edits), _NO_HOMOPHONE)
    chosen = np.flatnonzero([edit.kind is Kind.HOMOPHONE for edit in edits])
    blanks, each = np.unique(rows[chosen], return_inverse=True)
    words = np.array([network.vocabulary.numbers.get(edits[n].replacement, 0) for n in chosen], np.intp)
    found = network.fits(network.blanks(batch.reading.sides, blanks - 1, blanks + 1)[each], words)
    fits[chosen] = np.where(words > 0, found, _RARE_WORD)
    return fits


def _in_kanji_run(batch: Batch, edit: Edit) -> bool:
    """Whether the edit puts one kanji beside another: they may make a word, and the network was asked about half."""
    if edit.kind is not Kind.HOMOPHONE or len(edit.replacement) > 1:
        return False
    text = batch.texts[edit.sentence]
    return bool(has_kanji(text[edit.start - 1 : edit.start] + text[edit.end : edit.end + 1]))


def proposals(batch: Batch) -> tuple[list[Edit], Array]:
    """Every edit that is proposed, and a row for each of the features that are quick to compute."""
    edits = _proposals(batch)
    reading, at = batch.reading, np.array([edit.row for edit in edits], np.intp)
    fits = _fits(batch, edits, at)
    # Most homophones fit so much worse than the word that stands there that the n-grams need not be asked.
    promise = fits - reading.own[at] + reading.slips[at, Slip.CONVERSION]
    in_run = np.array([_in_kanji_run(batch, edit) for edit in edits], bool)
    kept = np.flatnonzero((fits == _NO_HOMOPHONE) | (promise > _HOPELESS) | in_run)
    if not len(kept):
        return [], np.zeros((0, 1), np.float32)
    edits, at, fits = [edits[n] for n in kept], at[kept], fits[kept]
    sentences, starts, ends, replacements, kinds, _, priors = zip(*edits, strict=True)
    scores = batch.character_scores(edits)
    removed, added = np.subtract(ends, starts), np.array(list(map(len, replacements)))
    columns = [
        scores,
        [batch.precedents(edit) if edit.kind is Kind.HOMOPHONE else -1 for edit in edits],
        0.5 * scores[:, 0] + priors,
        # A shorter text is likelier whatever it says.
        scores[:, 0] + _A_CHARACTER * (added - removed),
        priors,
        kinds,
        fits,
        fits - reading.own[at],
        reading.own[at],
        reading.slips[at, Slip.NONE],
        reading.words[at],
        batch.codes[np.array(batch.origins)[list(sentences)] + starts],
        removed,
        added,
        [ord(replacement[0]) if replacement else 0 for replacement in replacements],
    ]
    # Where neither the network nor the n-grams object, a homophone has only its commonness and its precedents for it.
    # On the training pairs, four in five of the alarms that rested on those were false.
    objected = (reading.slips[at, Slip.NONE] < log(1 - _OBJECTING_DOUBT)) | (scores[:, 0] > _OBJECTING_GAIN)
    kept = np.flatnonzero(objected | (fits == _NO_HOMOPHONE))
    return [edits[n] for n in kept], np.column_stack(columns)[kept].astype(np.float32)


def shortlist(batch: Batch, edits: list[Edit], log_odds: Array) -> list[int]:
    """The numbers of the promising edits, no two with the same outcome."""
    chosen: list[int] = []
    outcomes: set[tuple[int, str]] = set()
    of_sentence: Counter[int] = Counter()
    for n in np.argsort(-log_odds, kind="stable")[: np.count_nonzero(log_odds > _PROMISING)].tolist():
        edit = edits[n]
        outcome = edit.sentence, edit.applied(batch.texts[edit.sentence])
        if of_sentence[edit.sentence] < _PER_SENTENCE and outcome[1] and outcome not in outcomes:
            outcomes.add(outcome)
            of_sentence[edit.sentence] += 1
            chosen.append(n)
    return chosen
