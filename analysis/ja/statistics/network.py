"""The neural reader: two bidirectional LSTMs over words.

The lower one guesses each word from its two sides. The upper one, told how well each word fits that guess,
names the slip in it, if any, and the kana that would mend it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from analysis.ja.statistics.edits import Slip
from analysis.ja.statistics.tokens import Token
from analysis.ja.statistics.vocabulary import COMMON, Vocabulary
from analysis.models import store
from analysis.models.graph import Graph, needing_runtime
from analysis.models.lstm import BiLSTM, Packing
from analysis.models.store import Array

FILE = "network.bin"

_BLANKS_AT_ONCE = 64


@dataclass(frozen=True)
class Reading:
    """What the network makes of some sentences. Rows are their words, each sentence between rows for its two ends."""

    starts: Array
    """The row of each sentence's first word."""
    words: Array
    """Numbers in the vocabulary."""
    sides: Array
    """The lower layer: what is known from the left, and from the right."""
    own: Array
    """The log probability of the word, given both its sides."""
    rival: Array
    """The log odds of its homophones against it."""
    hidden: Array
    slips: Array
    """The log probability of each `Slip`."""


def log_softmax(scores: Array) -> Array:
    scores = scores - scores.max(-1, keepdims=True)
    normalised: Array = scores - np.log(np.exp(scores).sum(-1, keepdims=True))
    return normalised


class Network:
    def __init__(self, folder: Path) -> None:
        arrays = store.load(folder / FILE)
        self.vocabulary = Vocabulary(store.part("vocabulary", arrays))
        self._vectors, self._scale, self.bias = arrays["vectors"], arrays["scale"], arrays["bias"]
        with needing_runtime(folder / FILE):
            self._lower, self._upper = BiLSTM(store.part("lower", arrays)), BiLSTM(store.part("upper", arrays))
        self._blank, self._bridge, self._head = (Graph(arrays[name]) for name in ("blank", "bridge", "head"))
        self._fit, self._kana, self._kana_bias = arrays["fit"], arrays["kana"], arrays["kana_bias"]
        self._common = self._embed(np.arange(min(COMMON, len(self.vocabulary.words))))

    def read(self, sentences: Sequence[list[Token]]) -> Reading:
        packing = Packing([len(sentence) + 2 for sentence in sentences])
        rows, each = self.vocabulary.encode_distinct(sentences)
        words = rows[each, 0]
        vectors = self._embed(rows[:, 0])
        embedded = vectors + self._embed(rows[:, 1]) + self._embed(rows[:, 2]) + self._embed(rows[:, 3])
        embedded /= np.sqrt(np.square(embedded).mean(1, keepdims=True) + 1e-6)
        vectors, embedded = vectors[each], embedded[each]
        sides = self._lower.run(embedded, packing)

        everywhere = np.arange(len(words))
        blank = self.blanks(sides, everywhere - 1, (everywhere + 1) % len(words))
        affinity = np.einsum("ij,ij->i", blank, vectors)
        own = affinity + self.bias[words]
        rival = np.full(len(words), -60.0, np.float32)
        contested = np.flatnonzero(self.vocabulary.rivals[words, 0])
        rivals = self.vocabulary.rivals[words[contested]]
        scores = np.einsum("ikj,ij->ik", self._embed(rivals), blank[contested]) + self.bias[rivals]
        rival[contested] = np.log(np.where(rivals > 0, np.exp(scores), 1e-26).sum(1)) - own[contested]
        fit = np.stack([own + 5, affinity, np.maximum(rival + 5, 0)], 1) / 4
        # The blank of a sentence's end reaches into the next sentence, which must have no say.
        ends = np.concatenate([packing.starts, packing.starts - 1])
        fit[ends] = own[ends] = 0

        embedded += self._bridge(rows=sides)[0]
        embedded += fit @ self._fit
        hidden, slips = self._head(rows=self._upper.run(embedded, packing))
        return Reading(packing.starts + 1, words, sides, own, rival, hidden, log_softmax(slips))

    def blanks(self, sides: Array, left: Array, right: Array) -> Array:
        """Vectors for the one word that would stand between rows `left` and `right`."""
        half = sides.shape[1] // 2
        return self._blank(rows=np.concatenate([sides[left, :half], sides[right, half:]], 1))[-1]

    def fits(self, blanks: Array, words: Array) -> Array:
        """The log probability of each word in its blank."""
        scores: Array = np.einsum("ij,ij->i", blanks, self._embed(words)) + self.bias[words]
        return scores

    def guesses(self, blanks: Array, least: float) -> Iterator[Array]:
        """For each blank, the common words whose log probability there is above `least`, the best first."""
        for start in range(0, len(blanks), _BLANKS_AT_ONCE):
            for scores in blanks[start : start + _BLANKS_AT_ONCE] @ self._common.T:
                scores += self.bias[: len(scores)]
                likely = np.flatnonzero(scores > least)
                yield likely[np.argsort(-scores[likely])]

    def kana(self, hidden: Array) -> Array:
        """For each row and each `Slip`, the log probability of each kana."""
        scores = hidden @ self._kana + self._kana_bias
        return log_softmax(scores.reshape(len(hidden), len(Slip), scores.shape[1] // len(Slip)))

    def _embed(self, rows: Array) -> Array:
        vectors: Array = self._vectors[rows] * self._scale[rows][..., None]
        return vectors
