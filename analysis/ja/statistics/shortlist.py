"""The few edits that are worth a close look, from the many that are proposed at suspicious words."""

from collections import Counter
from itertools import chain
from math import log

import numpy as np

from analysis.ja.statistics import kana_edits, leads, word_edits
from analysis.ja.statistics.batch import REACH, Batch
from analysis.ja.statistics.edits import Edit, Kind, Slip
from analysis.ja.statistics.proposals import Proposals, joined, listed
from analysis.ja.statistics.vocabulary import SHAPES
from analysis.models.store import Array
from analysis.script import is_katakana

# The network's probability of a slip, above which a word's kana, its homophones, and other words are tried.
# Below these lie about one in a hundred of the training pairs' errors that can be found, and a third of the work.
_KANA_DOUBT, _CONVERSION_DOUBT, _GUESS_DOUBT = 0.14, 0.14, 0.5
# The same for the homophones that a cue, or an entry of the large dictionaries, speaks for.
_CUE_DOUBT, _COMPOUND_DOUBT, _KANJI_DOUBT = 0.001, 0.02, 0.35
_CUE, _DECISIVE_CUE, _SUPPORT_COLUMN = -1, -2, 5
_RARE = 3
_NO_HOMOPHONE, _RARE_WORD, _HOPELESS = -30.0, -14.0, -7.0
_OBJECTING_DOUBT, _OBJECTING_GAIN = 0.15, 4.0
_A_CHARACTER = 4.0
_PER_SENTENCE = 12
_PROMISING = -3.0


def _rare_loanwords(batch: Batch) -> list[int]:
    spelled = batch.models.lexicon.spelled
    return [
        row
        for row, sentence, n in batch.places(np.flatnonzero((batch.reading.words > 0) & (batch.reading.words < SHAPES)))
        if is_katakana(text := batch.tokens[sentence][n].text)
        and 2 < len(text) < 20
        and spelled(text).frequency < _RARE
    ]


def _entry_gains(batch: Batch, proposed: Proposals) -> Array:
    """By how many characters each edit lengthens the longest dictionary entry that reaches beyond it."""
    starts, ends, steps = proposed.starts, proposed.ends, np.arange(REACH)
    gains = batch.entries_around(starts, ends, proposed.codes)[:, 0]
    some = np.flatnonzero(gains)
    written = batch.codes[starts[some, None] + steps] * (steps < (ends - starts)[some, None])
    gains[some] -= batch.entries_around(starts[some], ends[some], written)[:, 0]
    return gains


def _proposed(batch: Batch) -> tuple[Proposals, Array]:
    """The edits, and what speaks for each besides the network: a cue, or so many characters of an entry."""
    slips = np.exp(batch.reading.slips)
    slips[batch.reading.starts - 1] = np.eye(len(Slip))[Slip.NONE]
    doubt, conversion = 1 - slips[:, Slip.NONE], slips[:, Slip.CONVERSION]
    mistyped = doubt - 0.8 * conversion > _KANA_DOUBT
    mistyped[_rare_loanwords(batch)] = True
    misconverted = conversion > _CONVERSION_DOUBT
    cued = list(leads.by_cues(batch, np.flatnonzero(conversion > _CUE_DOUBT)))
    converted = listed(word_edits.conversions(batch, np.flatnonzero(misconverted)))
    in_compounds = leads.in_new_compounds(batch, np.flatnonzero((conversion > _COMPOUND_DOUBT) & ~misconverted))
    compounded = listed(chain(in_compounds, leads.by_kanji(batch, np.flatnonzero(conversion > _KANJI_DOUBT))))
    gains = _entry_gains(batch, compounded)
    proposed = joined(
        [
            listed(proposal for proposal, _ in cued),
            compounded.chosen(gains > 0),
            converted,
            listed(kana_edits.repeats(batch)),
            *kana_edits.kana_edits(batch, np.flatnonzero(mistyped)),
            listed(word_edits.guesses(batch, np.flatnonzero(doubt > _GUESS_DOUBT))),
        ]
    )
    by_cues = [_DECISIVE_CUE if is_decisive else _CUE for _, is_decisive in cued]
    support = np.concatenate([by_cues, gains[gains > 0], _entry_gains(batch, converted).clip(0)])
    return proposed, np.pad(support, (0, len(proposed.rows) - len(support)))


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
    (proposed, support), reading = _proposed(batch), batch.reading
    fits = _fits(batch, proposed)
    # Most homophones fit so much worse than the word that stands there that the n-grams need not be asked.
    promise = fits - reading.own[proposed.rows] + reading.slips[proposed.rows, Slip.CONVERSION]
    kept = (fits == _NO_HOMOPHONE) | (promise > _HOPELESS) | _in_kanji_run(batch, proposed) | (support != 0)
    proposed, fits, support = proposed.chosen(kept), fits[kept], support[kept]
    at, scores = proposed.rows, batch.character_scores(proposed)
    removed, added = proposed.ends - proposed.starts, np.strings.str_len(proposed.replacements)
    # Where neither the network nor the n-grams object, a homophone has only its commonness and its precedents for it.
    # On the training pairs, four in five of the alarms that rested on those were false.
    objected = (reading.slips[at, Slip.NONE] < log(1 - _OBJECTING_DOUBT)) | (scores[:, 0] > _OBJECTING_GAIN)
    objected |= support != 0
    homophones = objected & (fits != _NO_HOMOPHONE)
    precedents = np.full(len(at), -1)
    precedents[homophones] = list(map(batch.precedents, batch.edits(proposed.chosen(homophones))))
    columns = [
        scores,
        precedents,
        support,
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


def shortlist(batch: Batch, proposed: Proposals, quick: Array, log_odds: Array) -> dict[int, Edit]:
    """The promising edits by their numbers, no two with the same outcome."""
    chosen: dict[int, Edit] = {}
    outcomes: set[tuple[int, str]] = set()
    of_sentence: Counter[int] = Counter()
    best = np.flatnonzero((log_odds > _PROMISING) | (quick[:, _SUPPORT_COLUMN] == _DECISIVE_CUE))
    best = best[np.argsort(-log_odds[best], kind="stable")]
    for n, edit in zip(best.tolist(), batch.edits(proposed.chosen(best)), strict=True):
        outcome = edit.sentence, edit.applied(batch.texts[edit.sentence])
        if of_sentence[edit.sentence] < _PER_SENTENCE and outcome[1] and outcome not in outcomes:
            outcomes.add(outcome)
            of_sentence[edit.sentence] += 1
            chosen[n] = edit
    return chosen
