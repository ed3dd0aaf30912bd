"""Some folded sentences, with what the models make of them as they stand."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cache, cached_property, lru_cache
from itertools import accumulate
from pathlib import Path

import numpy as np

from analysis.ja.statistics.collocations import Collocations
from analysis.ja.statistics.compounds import Compounds
from analysis.ja.statistics.edits import Edit, Kind, shared_ends
from analysis.ja.statistics.entries import Entries
from analysis.ja.statistics.fluency import EDGE, code_points, fluency
from analysis.ja.statistics.lexicon import lexicon
from analysis.ja.statistics.network import Network
from analysis.ja.statistics.proposals import Proposals
from analysis.ja.statistics.tokens import tokenize
from analysis.ja.statistics.vectors import Vectors
from analysis.models import store
from analysis.models.store import Array
from analysis.models.table import Table

CONFUSIONS = "confusions.bin"

REACH = 5
"""How many characters the character model looks back."""

_MARGIN = EDGE * REACH


@lru_cache(maxsize=4_000)
def confusion(typed: str, meant: str) -> str:
    """The characters in which two texts differ: 始>初 for 始めて and 初めて."""
    head, tail = shared_ends(typed, meant)
    return f"{typed[head : len(typed) - tail]}>{meant[head : len(meant) - tail]}"


class Models:
    def __init__(self, folder: Path) -> None:
        self.entries, self.vectors, self.collocations = Entries(folder), Vectors(folder), Collocations(folder)
        self.lexicon = lexicon(folder)
        self.fluency = fluency(folder)
        self.network = Network(folder)
        self.compounds = Compounds(folder, self.network.vocabulary)
        self.confusions = {key: int(authors) for key, authors in Table(store.load(folder / CONFUSIONS)).items()}


@cache
def models(folder: Path) -> Models:
    return Models(folder)


class Batch:
    def __init__(self, models: Models, texts: Sequence[str]) -> None:
        self.models = models
        self.texts = texts
        analysed = [tokenize(text) for text in texts]
        self.tokens = [tokens for tokens, _ in analysed]
        self.words = [tuple([word.text for word in words]) for words in self.tokens]
        self.costs = [cost for _, cost in analysed]
        self.bounds = [list(accumulate(map(len, words), initial=0)) for words in self.words]
        self.reading = models.network.read(self.tokens)
        self.first_rows: list[int] = self.reading.starts.tolist()
        self.padded = "".join(_MARGIN + text for text in texts) + _MARGIN
        """All the sentences, with enough boundaries between them that no window reaches from one to another."""
        self.origins = list(accumulate((len(text) + REACH for text in texts), initial=REACH))
        self.codes = code_points(self.padded)
        self.surprisal, self.matched = self._characters(self.codes)

    @cached_property
    def _total_surprisal(self) -> Array:
        return np.cumsum(self.surprisal, dtype=np.float64)

    @cached_property
    def _breaks(self) -> Array:
        """Whether a word starts or ends at each place of the padded text."""
        breaks = np.zeros(len(self.codes) + 1, bool)
        breaks[np.concatenate(self.bounds) + np.repeat(self.origins[:-1], list(map(len, self.bounds)))] = True
        return breaks

    def entries_around(self, starts: Array, ends: Array, middles: Array) -> Array:
        """`Entries.around`, for stretches of the padded text."""
        return self.models.entries.around(self.codes, self._breaks, starts, ends, middles)

    def places(self, rows: Array) -> list[tuple[int, int, int]]:
        """Each row with its sentence and the number of its word: -1 for the start, the word count for the end."""
        sentences = np.searchsorted(self.reading.starts - 1, rows, "right") - 1
        return list(
            zip(rows.tolist(), sentences.tolist(), (rows - self.reading.starts[sentences]).tolist(), strict=True)
        )

    def row_at(self, place: int) -> int:
        """The row of the word at a place in the padded text."""
        sentence = bisect_right(self.origins, place) - 1
        return self.first_rows[sentence] + bisect_right(self.bounds[sentence], place - self.origins[sentence]) - 1

    def edits(self, proposals: Proposals) -> list[Edit]:
        edits = []
        for start, end, replacement, kind, row, prior in zip(*(column.tolist() for column in proposals), strict=True):
            sentence = bisect_right(self.origins, start) - 1
            origin = self.origins[sentence]
            edits.append(Edit(sentence, start - origin, end - origin, replacement, Kind(kind), row, prior))
        return edits

    def authors_of(self, key: str, sentence: int) -> int:
        """How many authors of the real errors fell into a `confusion`."""
        return self.models.confusions.get(key, 0)

    def precedents(self, edit: Edit, *, opposite: bool = False) -> int:
        """How many authors made the error that the edit mends, or the opposite one."""
        typed, meant = self.texts[edit.sentence][edit.start : edit.end], edit.replacement
        return self.authors_of(confusion(meant, typed) if opposite else confusion(typed, meant), edit.sentence)

    def makes_trigrams(self, starts: Array, ends: Array, new: Array, needed: Array) -> Array:
        """Whether a character, in the place of a stretch of the padded text, makes enough known 3-grams of three."""
        codes, knows = self.codes, self.models.fluency.characters.knows
        spare = (3 - needed).astype(np.int8)
        for shift in (1, 0, 2):
            alive = np.flatnonzero(spare >= 0)
            left, right = starts[alive], ends[alive]
            around = codes[left - 2], codes[left - 1], new[alive], codes[right], codes[right + 1]
            spare[alive] -= ~knows(*around[shift : shift + 3])
        enough: Array = spare >= 0
        return enough

    def character_scores(self, proposals: Proposals) -> Array:
        """For each edit: the gain in log probability, the surprisal that is left, and the longest known n-grams
        that end one character after the edit, without it and with it."""
        starts, ends, new, reach = proposals.starts, proposals.ends, proposals.codes, np.arange(REACH)
        # The longest known n-gram, and the character that ends it: nothing before that has a say, in any window.
        context = np.minimum(self.matched[starts - 1] + 1, REACH)
        windows = np.hstack([self.codes[starts[:, None] - REACH + reach], new, self.codes[ends[:, None] + reach]])
        wanted = np.hstack([reach >= REACH - context[:, None], new > 0, np.ones((len(new), REACH), bool)])
        surprisal, matched = self._characters(windows[wanted])
        total, sizes = np.cumsum(surprisal, dtype=np.float64), np.count_nonzero(wanted, 1)
        last = np.cumsum(sizes) - 1
        after = total[last] - total[last - sizes + context]
        before = self._total_surprisal[ends + REACH - 1] - self._total_surprisal[starts - 1]
        return np.stack([before - after, after, self.matched[ends + 1], matched[last - REACH + 2]], 1)

    def _characters(self, codes: Array) -> tuple[Array, Array]:
        probability, matched = self.models.fluency.characters.score(codes)
        probability[1:][(codes[1:] == 0) & (codes[:-1] == 0)] = 0
        return -probability, matched
