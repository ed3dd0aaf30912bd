"""The dictionary's words by reading and by spelling, with their counts in the corpus."""

from functools import cache, lru_cache
from pathlib import Path
from sys import intern
from typing import NamedTuple

from analysis.ja.statistics import files
from analysis.ja.statistics.edits import shared_prefix
from analysis.models import store
from analysis.models.table import Table

FILE = "lexicon.bin"
NAME = "固有名詞"

_COMMON = 200


class Entry(NamedTuple):
    spelling: str
    pos: str
    """The part of speech, or `NAME`."""
    form: str
    """The inflected form, or the empty string."""
    lemma: str
    frequency: int


class Spelling(NamedTuple):
    frequency: int
    readings: tuple[str, ...]
    """The commonest first. Empty for a word that is written in kana."""


def dictionary_form(homophone: str, word: str, base: str) -> str:
    """The dictionary form of a homophone of `word`, whose own is `base`: the two inflect alike."""
    stem = shared_prefix(word, base)
    return homophone.removesuffix(word[stem:]) + base[stem:]


class Lexicon:
    def __init__(self, folder: Path) -> None:
        arrays = store.load(folder / FILE)
        self._by_reading = Table(store.part("by_reading", arrays))
        self._by_spelling = Table(store.part("by_spelling", arrays))
        self._senses = Table(store.part("senses", arrays))
        self._variants = Table(store.part("variants", arrays))
        self.sense = lru_cache(maxsize=4_000)(self._sense)
        self.read_as = lru_cache(maxsize=2_500)(self._read_as)
        self.common = lru_cache(maxsize=2_500)(self._common)
        self.spelled = lru_cache(maxsize=8_000)(self._spelled)

    def _read_as(self, reading: str) -> tuple[Entry, ...]:
        """The words with this reading, the commonest first."""
        rows = (row.split(",") for row in self._by_reading.get(reading).splitlines())
        return tuple(
            Entry(word, intern(pos), intern(form), lemma or word, int(n)) for word, pos, form, lemma, n in rows
        )

    def _common(self, reading: str) -> list[str]:
        """The one or two words that an input method is likely to offer first."""
        rows = (row.split(",") for row in self._by_reading.get(reading).split("\n", 2)[:2] if row)
        return [row[0] for row in rows if int(row[-1]) > _COMMON]

    def _spelled(self, spelling: str) -> Spelling:
        frequency, *readings = self._by_spelling.get(spelling).split() or ["0"]
        return Spelling(int(frequency), tuple(readings))

    def _sense(self, word: str) -> str:
        """What tells a word, in its dictionary form, from its homophones; or the empty string."""
        return self._senses.get(word)

    def are_variants(self, a: str, b: str) -> bool:
        """Whether two words, in their dictionary forms, are listed as spellings of each other or as synonyms."""
        return b in self._variants.get(a).split()


_opened = cache(Lexicon)


def lexicon(folder: Path | None = None) -> Lexicon:
    return _opened(folder or files.MODELS)
