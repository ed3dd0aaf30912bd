"""The few edits that are worth a close look, from the many that are proposed at suspicious words."""

from collections import Counter
from math import log

import numpy as np

from analysis.ja.statistics import kana_edits, word_edits
from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.edits import Edit, Kind, Slip
from analysis.ja.statistics.proposals import Proposals, joined, listed
from analysis.ja.statistics.vocabulary import SHAPES
from analysis.models.store import Array
from analysis.script import is_katakana

# The network's probability of a slip, above which a word's kana, its homophones, and other words are tried.
_KANA_DOUBT, _CONVERSION_DOUBT, _GUESS_DOUBT = 0.1, 0.09, 0.5
_RARE = 3
_NO_HOMOPHONE, _RARE_WORD, _HOPELESS = -30.0, -14.0, -7.0
_OBJECTING_DOUBT, _OBJECTING_GAIN = 0.15, 4.0
_A_CHARACTER = 4.0
_PER_SENTENCE = 12
_PROMISING = -3.5


def _rare_loanwords(batch: Batch) -> list[int]:
    spelled = batch.models.lexicon.spelled
    return [
        row
        for row, sentence, n in batch.places(np.flatnonzero((batch.reading.words > 0) & (batch.reading.words < SHAPES)))
        if is_katakana(text := batch.tokens[sentence][n].text)
        and 2 < len(text) < 20
        and spelled(text).frequency < _RARE
    ]


def _proposed(batch: Batch) -> Proposals:
    slips = np.exp(batch.reading.slips)
    slips[batch.reading.starts - 1] = np.eye(len(Slip))[Slip.NONE]
    doubt, conversion = 1 - slips[:, Slip.NONE], slips[:, Slip.CONVERSION]
    mistyped = doubt - 0.8 * conversion > _KANA_DOUBT
    mistyped[_rare_loanwords(batch)] = True
    return joined(
        [
            listed(kana_edits.repeats(batch)),
            listed(word_edits.conversions(batch, np.flatnonzero(conversion > _CONVERSION_DOUBT))),
            *kana_edits.kana_edits(batch, np.flatnonzero(mistyped)),
            listed(word_edits.guesses(batch, np.flatnonzero(doubt > _GUESS_DOUBT))),
        ]
    )


def _fits(batch: Batch, proposed: Proposals) -> Array:
    """How well each homophone fits the blank of the word that stands there; for other edits, not at all."""
    network, fits = batch.models.network, np.full(len(proposed.rows), _NO_HOMOPHONE)
    chosen = proposed.kinds == Kind.HOMOPHONE
    blanks, each = np.unique(proposed.rows[chosen], return_inverse=True)
    words = np.array([network.vocabulary.numbers.get(new, 0) for new in proposed.replacements[chosen].tolist()], int)
    found = network.fits(network.blanks(batch.reading.sides, blanks - 1, blanks + 1)[each], words)
    fits[chosen] = np.where(words > 0, found, _RARE_WORD)
    return fits


def _in_kanji_run(batch: Batch, proposed: Proposals) -> Array:
    """Whether an edit puts one kanji beside another: they may make a word, and the network was asked about half."""
    beside = batch.codes[np.stack([proposed.starts - 1, proposed.ends])]
    # In folded text, next to nothing but kanji lies above the kana.
    in_run: Array = (np.strings.str_len(proposed.replacements) == 1) & (beside >= ord("㐀")).any(0)
    return in_run


def proposals(batch: Batch) -> tuple[Proposals, Array]:
    """Every edit that is proposed, and a row for each of the features that are quick to compute."""
    proposed, reading = _proposed(batch), batch.reading
    fits = _fits(batch, proposed)
    # Most homophones fit so much worse than the word that stands there that the n-grams need not be asked.
    promise = fits - reading.own[proposed.rows] + reading.slips[proposed.rows, Slip.CONVERSION]
    kept = (fits == _NO_HOMOPHONE) | (promise > _HOPELESS) | _in_kanji_run(batch, proposed)
    proposed, fits = proposed.chosen(kept), fits[kept]
    at, scores = proposed.rows, batch.character_scores(proposed)
    removed, added = proposed.ends - proposed.starts, np.strings.str_len(proposed.replacements)
    # Where neither the network nor the n-grams object, a homophone has only its commonness and its precedents for it.
    # On the training pairs, four in five of the alarms that rested on those were false.
    objected = (reading.slips[at, Slip.NONE] < log(1 - _OBJECTING_DOUBT)) | (scores[:, 0] > _OBJECTING_GAIN)
    homophones = objected & (fits != _NO_HOMOPHONE)
    precedents = np.full(len(at), -1)
    precedents[homophones] = list(map(batch.precedents, batch.edits(proposed.chosen(homophones))))
    columns = [
        scores,
        precedents,
        0.5 * scores[:, 0] + proposed.priors,
        # A shorter text is likelier whatever it says.
        scores[:, 0] + _A_CHARACTER * (added - removed),
        proposed.priors,
        proposed.kinds,
        fits,
        fits - reading.own[at],
        reading.own[at],
        reading.slips[at, Slip.NONE],
        reading.words[at],
        batch.codes[proposed.starts],
        removed,
        added,
        proposed.codes[:, 0],
    ]
    kept = objected | (fits == _NO_HOMOPHONE)
    return proposed.chosen(kept), np.column_stack(columns)[kept].astype(np.float32)


def shortlist(batch: Batch, proposed: Proposals, log_odds: Array) -> dict[int, Edit]:
    """The promising edits by their numbers, no two with the same outcome."""
    chosen: dict[int, Edit] = {}
    outcomes: set[tuple[int, str]] = set()
    of_sentence: Counter[int] = Counter()
    best = np.argsort(-log_odds, kind="stable")[: np.count_nonzero(log_odds > _PROMISING)]
    for n, edit in zip(best.tolist(), batch.edits(proposed.chosen(best)), strict=True):
        outcome = edit.sentence, edit.applied(batch.texts[edit.sentence])
        if of_sentence[edit.sentence] < _PER_SENTENCE and outcome[1] and outcome not in outcomes:
            outcomes.add(outcome)
            of_sentence[edit.sentence] += 1
            chosen[n] = edit
    return chosen
