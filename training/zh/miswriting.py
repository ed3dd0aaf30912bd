"""Putting errors into correct sentences, as an input method or a careless edit would."""

from bisect import bisect
from collections.abc import Sequence
from random import Random
from typing import NamedTuple

import numpy as np

from analysis.zh import sounds
from analysis.zh.alphabet import FIRST_HAN, MARGIN
from analysis.zh.batch import Batch, Models
from analysis.zh.edits import Kind

WORD, GRAMMAR, ANY_CHARACTER = "word", "grammar", "character"
"""Beside the kinds: a whole word converted wrongly; clumsy wording that is no misspelling; the first four kinds."""

Sort = Kind | str
_HIGHEST_RATE, _ATTEMPTS = 0.12, 80
_FUNCTION_WORDS = "的了是在有就都也很个和会要到对把给得着过"


class Slip(NamedTuple):
    """Symbols from `start` to `end` of a batch become `written`."""

    start: int
    end: int
    written: list[int]


class Miswriter:
    def __init__(self, models: Models, random: Random) -> None:
        self._models, self._random = models, random
        table = models.confusions
        order = np.argsort(table.meant, kind="stable")
        self._written = np.repeat(np.arange(len(table.sizes)), table.sizes)[order]
        self._chance, self._kind = np.exp(-table.cost[order]), table.kind[order]
        self._starts = np.searchsorted(table.meant[order], np.arange(len(table.sizes) + 1))
        self._rate = np.bincount(table.meant, np.exp(-table.cost), len(table.sizes))
        self._common = np.cumsum(np.exp(0.8 * models.lexicon.frequency[FIRST_HAN:])).tolist()
        fillers = models.lexicon.alphabet.fold([_FUNCTION_WORDS], margin=0).symbols
        self._fillers = fillers[fillers >= FIRST_HAN].tolist()

    def miswritten(self, sentences: Sequence[str], sorts: Sequence[Sequence[Sort]]) -> list[tuple[str, str]]:
        """Each sentence with errors of its sorts, as far as it has room for them; and as it should be mended."""
        batch = Batch(self._models, sentences)
        places = np.flatnonzero(batch.symbols >= FIRST_HAN)
        by_sentence = np.split(places, np.searchsorted(batch.sentence[places], np.arange(1, len(sentences))))
        pairs = []
        for sentence, own, wanted in zip(sentences, by_sentence, sorts, strict=True):
            slips: list[tuple[Slip, Sort]] = []
            for sort in wanted if len(own) else ():
                attempts = (self._slip(batch, int(self._random.choice(own)), sort) for _ in range(_ATTEMPTS))
                slip = next(filter(None, attempts), None)
                if slip and all(slip.end < other.start or other.end < slip.start for other, _ in slips):
                    slips.append((slip, sort))
            wrong = self._applied(batch, sentence, [slip for slip, _ in slips])
            pairs.append((wrong, self._applied(batch, sentence, [slip for slip, sort in slips if sort == GRAMMAR])))
        return pairs

    def _applied(self, batch: Batch, sentence: str, slips: list[Slip]) -> str:
        scripts = self._models.lexicon.scripts
        for start, end, written in sorted(slips, reverse=True):
            text = scripts.write([batch.symbols[start - 1], *written, batch.symbols[end]], scripts.lean(sentence) > 0)
            sentence = sentence[: batch.origin[start]] + text + sentence[batch.origin[end - 1] + 1 :]
        return sentence

    def _slip(self, batch: Batch, at: int, sort: Sort) -> Slip | None:
        random, (this, following) = self._random, batch.symbols[at : at + 2].tolist()
        word = batch.word_at[at]
        start, length = int(batch.cut.starts[word]), int(batch.cut.lengths[word])
        whole = batch.symbols[start : start + length].tolist()
        if sort == WORD:
            return self._word(batch, start) if length == 2 else None
        if sort == GRAMMAR:
            return self._clumsy(batch, start, whole)
        if sort is Kind.MISSING:
            return Slip(at, at + 1, []) if length > 1 else None
        if sort is Kind.SWAPPED:
            is_fit = following >= FIRST_HAN and following != this and length > 1
            return Slip(at, at + 2, [following, this]) if is_fit else None
        if sort is Kind.REDUNDANT:
            if (lot := random.random()) < 0.15:
                return Slip(start, start + 2, whole * 2) if length == 2 else None
            return Slip(at, at + 1, [this, this if lot < 0.65 else self._any_character()])
        return self._character(batch, at, sort)

    def _any_character(self) -> int:
        return FIRST_HAN + bisect(self._common, self._random.random() * self._common[-1])

    def _character(self, batch: Batch, at: int, sort: Sort) -> Slip | None:
        before, meant, after = batch.symbols[at - 1 : at + 2]
        is_alone = batch.cut.lengths[batch.word_at[at]] == 1
        # The habits with the highest rates are those of grammar words, not of the same characters inside others.
        if self._random.random() * _HIGHEST_RATE > min(self._rate[meant], _HIGHEST_RATE / (1 if is_alone else 4)):
            return None
        rows = slice(*self._starts[meant : meant + 2])
        written, chance, pairs = self._written[rows], self._chance[rows], self._models.fluency.pairs
        if sort != ANY_CHARACTER:
            chance = chance * (self._kind[rows] == sort)
        # Input methods and writers both prefer what looks like a word.
        chance = chance * np.exp(0.25 * (pairs.affinity(before, written) + pairs.affinity(written, after)))
        return Slip(at, at + 1, self._random.choices(written.tolist(), chance.tolist())) if chance.any() else None

    def _word(self, batch: Batch, start: int) -> Slip | None:
        alike, heard = self._models.soundalikes, batch.syllables[start : start + 2]
        (first,), (size,) = alike.like(heard[:1], heard[1:])
        rows = np.arange(first, first + size)
        rows = rows[(alike.symbols[rows] != batch.symbols[start : start + 2]).any(1)]
        distance = sounds.distance(heard, alike.syllables[rows]).sum(1)
        chance = np.exp(0.5 * self._models.lexicon.usage[alike.words[rows]] - distance)
        if self._random.random() * 0.005 >= chance.sum():
            return None
        return Slip(start, start + 2, self._random.choices(alike.symbols[rows].tolist(), chance.tolist())[0])

    def _clumsy(self, batch: Batch, start: int, word: list[int]) -> Slip | None:
        """A word left out, put in, replaced or misplaced. The ranker must learn that odd is not misspelt."""
        random, cut, end = self._random, batch.cut, start + len(word)
        other = random.randrange(len(cut.words) - MARGIN) if random.random() < 0.5 else batch.word_at[end]
        second = batch.symbols[cut.starts[other] : cut.starts[other] + cut.lengths[other]].tolist()
        if second[0] < FIRST_HAN:
            return Slip(start, end, [*word, *random.sample(self._fillers, 1)]) if self._fillers else None
        if other != batch.word_at[end]:
            return Slip(start, end, second)
        return Slip(start, end + len(second), second + word if random.random() < 0.5 else second)
