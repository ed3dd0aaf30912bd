"""The models, and sentences read with them all at once."""

from collections.abc import Mapping, Sequence
from functools import cache, cached_property
from pathlib import Path

import numpy as np

from analysis.models import store
from analysis.models.store import Array
from analysis.zh import files, lattice, sounds
from analysis.zh.attested import Attested
from analysis.zh.fluency import Fluency
from analysis.zh.grammar import Grammar
from analysis.zh.lexicon import Lexicon, lexicon
from analysis.zh.network import Network, Reading

COST_STEP = 0.1
KIND_SHIFT = 12
"""An entry of the confusions holds the kind of error above the symbol."""
_RAREST_SOUNDALIKE = -13.0


class Confusions:
    """For each symbol as written, the symbols that may have been meant."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.sizes = arrays["sizes"].astype(np.intp)
        self.starts = np.cumsum(self.sizes) - self.sizes
        self.kind, self.meant = np.divmod(arrays["entries"].astype(np.int32), 2**KIND_SHIFT)
        self.cost = arrays["cost"] * np.float32(COST_STEP)


class Soundalikes:
    """The common words of two characters, in the order of their masked pronunciation."""

    def __init__(self, known: Lexicon) -> None:
        first_word = known.alphabet.size
        words = np.flatnonzero(known.usage[first_word:] > _RAREST_SOUNDALIKE)
        spelled = lattice.spellings(known.keys[words])
        words, spelled = words[spelled[:, 2] == 0] + first_word, spelled[spelled[:, 2] == 0, :2]
        heard = known.syllable(spelled, words[:, None], np.arange(2))
        keys = self._key(heard[:, 0], heard[:, 1])
        order = np.argsort(keys, kind="stable")
        self._keys, self.words, self.symbols, self.syllables = keys[order], words[order], spelled[order], heard[order]

    @staticmethod
    def _key(first: Array, second: Array) -> Array:
        key: Array = (first & sounds.NEAR).astype(np.int64) << 16 | second & sounds.NEAR
        return key

    def like(self, first: Array, second: Array) -> tuple[Array, Array]:
        """Where the words that sound like each pair of syllables start, and how many they are."""
        key = self._key(first, second)
        starts = np.searchsorted(self._keys, key)
        return starts, np.searchsorted(self._keys, key, "right") - starts


class Models:
    def __init__(self, folder: Path) -> None:
        self.lexicon = lexicon(folder)
        self.fluency = Fluency(store.load(folder / files.FLUENCY))
        self.confusions = Confusions(store.load(folder / files.CONFUSIONS))
        self.grammar = Grammar(store.load(folder / files.GRAMMAR))
        self.attested = Attested(store.load(folder / files.ATTESTED))
        self.network = Network(folder / files.NETWORK)
        self.soundalikes = Soundalikes(self.lexicon)


@cache
def models(folder: Path) -> Models:
    return Models(folder)


class Batch:
    def __init__(self, with_models: Models, sentences: Sequence[str]) -> None:
        self.models = with_models
        self.symbols, self.sentence, self.origin = with_models.lexicon.alphabet.fold(sentences)
        self.cut = with_models.lexicon.cut(self.symbols)
        self.word_at = self.cut.covering()
        self.syllables = with_models.lexicon.pronounce(self.symbols, self.cut)
        self.probability, self.known = with_models.fluency.characters.score(self.symbols)
        """Of each symbol after those before it, and the length of the longest known n-gram that ends in it."""

    @cached_property
    def reading(self) -> Reading:
        return Reading(self.models.network, self.symbols)
