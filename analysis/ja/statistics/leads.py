"""Proposing the homophones that a dictionary speaks for, even where the network has next to no doubt."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from analysis.ja.statistics import cues, word_edits
from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.compounds import neighbours
from analysis.ja.statistics.edits import Kind, Slip
from analysis.ja.statistics.lexicon import Lexicon
from analysis.ja.statistics.proposals import Proposal
from analysis.models.store import Array
from analysis.script import has_kanji


def by_cues(batch: Batch, rows: Array) -> Iterator[tuple[Proposal, bool]]:
    """The homophones that the usage dictionary favours, and whether it is decisive about each."""
    for row, sentence, n in batch.places(rows):
        words, start = batch.tokens[sentence], batch.bounds[sentence][n]
        if n == len(words) or not (site := cues.site_at(words, n, batch.texts[sentence], start)):
            continue
        at, prior = batch.origins[sentence] + start, batch.reading.slips[row, Slip.CONVERSION]
        for choice in cues.called_for(site):
            if batch.models.lexicon.spelled(spelling := site.inflected(choice.rival)).readings:
                yield (at, at + len(site.text), spelling, Kind.HOMOPHONE, row, prior), choice.is_decisive


@lru_cache(maxsize=1_000)
def _kanji_of_same_sound(lexicon: Lexicon, kanji: str) -> list[str]:
    entries = (entry for reading in lexicon.spelled(kanji).readings[:3] for entry in lexicon.read_as(reading))
    return sorted({entry.spelling for entry in entries if len(entry.spelling) == 1 and entry.frequency} - {kanji})


def by_kanji(batch: Batch, rows: Array) -> Iterator[Proposal]:
    """For each kanji beside another, those of the same sound. The tagger misreads a word that has a wrong one."""
    text = batch.padded
    for row, sentence, n in batch.places(rows):
        origin, bounds = batch.origins[sentence], batch.bounds[sentence]
        for at in range(origin + bounds[n], origin + bounds[min(n + 1, len(bounds) - 1)]):
            if has_kanji(text[at]) and has_kanji(text[at - 1] + text[at + 1]):
                prior = batch.reading.slips[row, Slip.CONVERSION]
                for other in _kanji_of_same_sound(batch.models.lexicon, text[at]):
                    yield at, at + 1, other, Kind.HOMOPHONE, row, prior


def in_new_compounds(batch: Batch, rows: Array) -> Iterator[Proposal]:
    """The homophones of words in compounds that the corpus lacks."""
    pairs = [
        (row, *((words[n].symbol, other.symbol) if side else (other.symbol, words[n].symbol)))
        for row, sentence, n in batch.places(rows)
        if n < len(words := batch.tokens[sentence])
        for side, other in neighbours(words, n, n + 1)
        if has_kanji(other.text)
    ]
    owners, left, right = np.array(pairs, np.int64).reshape(-1, 3).T
    return word_edits.conversions(batch, np.unique(owners[~batch.models.fluency.words.knows(left, right)]))
