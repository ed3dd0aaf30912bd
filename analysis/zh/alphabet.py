"""Text as the models read it: both scripts folded into one set of symbols, and the way back."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from analysis.models.ngram import BOUNDARY
from analysis.models.store import Array
from analysis.models.table import Table

LATIN, DIGIT, SIGN, RARE = 1, 2, 3, 4
PUNCTUATION = ("，,", "。.．", "、", "？?", "！!", "：:", "；;", "「『“‘《〈", "」』”’》〉", "（(【[", "）)】]")
FIRST_HAN = RARE + 1 + len(PUNCTUATION)
"""The characters follow from here on, the commonest first."""

MARGIN = 7
"""Boundaries between two sentences: no window on one reaches the next."""

_SPACE = 0xFFFF


class Folded(NamedTuple):
    """Sentences end to end, without spaces, and with one symbol for each number or Latin word."""

    symbols: Array
    sentence: Array
    """For each symbol, the number of its sentence."""
    origin: Array
    """And where it stands in that sentence."""


def code_points(text: str) -> Array:
    """Beyond the basic plane, characters are too rare to tell apart."""
    points: Array = np.minimum(np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4"), 0xFFFF)
    return points


class Alphabet:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.size = len(arrays["simplified"])
        table = np.full(0x10000, SIGN, np.uint16)
        table[0x3400:0xA000] = RARE
        for symbol, marks in enumerate(PUNCTUATION, RARE + 1):
            table[code_points(marks)] = symbol
        for first, last, symbol in (("A", "Z", LATIN), ("a", "z", LATIN), ("0", "9", DIGIT)):
            for width in (0, ord("Ａ") - ord("A")):
                table[ord(first) + width : ord(last) + width + 1] = symbol
        table[0xFFFC] = LATIN
        table[code_points(" \t\r\n\u00a0\u3000")] = _SPACE
        table[arrays["characters"]] = arrays["symbols"]
        self.symbol_of = table
        """By code point."""

    def symbols(self, text: str) -> Array:
        """A symbol for each character. A space is a sign like any other."""
        symbols = self.symbol_of[code_points(text)].astype(np.int32)
        symbols[symbols == _SPACE] = SIGN
        return symbols

    def fold(self, sentences: Sequence[str], margin: int = MARGIN) -> Folded:
        gap = "\0" * margin
        symbols = self.symbol_of[code_points(gap + gap.join(sentences) + gap)]
        sizes = np.array([len(sentence) for sentence in sentences], np.int32)
        starts = np.cumsum(sizes + margin) - sizes
        symbols[np.append(starts, len(symbols))[:, None] - np.arange(1, margin + 1)] = BOUNDARY
        goes_on = np.append(False, (symbols[1:] == symbols[:-1]) & ((symbols[1:] == LATIN) | (symbols[1:] == DIGIT)))
        kept = np.flatnonzero((symbols != _SPACE) & ~goes_on)
        sentence = np.maximum(np.searchsorted(starts, kept, "right") - 1, 0)
        return Folded(symbols[kept].astype(np.int32), sentence, kept - starts[sentence])


class Scripts:
    """Which script a text is in, and how a symbol is written there."""

    def __init__(self, arrays: Mapping[str, Array], exceptions: Table) -> None:
        self._forms = arrays["simplified"], arrays["traditional"]
        self._exceptions = exceptions
        self._lean = np.zeros(0x10000, np.int8)
        self._lean[arrays["characters"]] = arrays["lean"]
        pairs = zip(arrays["characters"].tolist(), arrays["simplified"][arrays["symbols"]].tolist(), strict=True)
        self._simplified = {old: new for old, new in pairs if old != new}

    def simplified(self, text: str) -> str:
        """Each character in the usual simplified form of its symbol."""
        return text.translate(self._simplified)

    def spell(self, rows: Array) -> list[str]:
        """The same for rows of symbols."""
        return ["".join(map(chr, row)) for row in self._forms[False][rows].tolist()]

    def lean(self, text: str) -> int:
        """Above zero for traditional text, below for simplified, and zero if it could be either."""
        return int(self._lean[code_points(text)].sum())

    def write(self, symbols: Sequence[int], traditional: bool) -> str:
        """All but the first and last symbol. Those are the neighbours, which choose between 頭髮 and 發現."""
        written = []
        for before, symbol, after in zip(symbols, symbols[1:], symbols[2:], strict=False):
            votes = self.votes(before, symbol, after, traditional)
            written.append(max(votes)[1] if votes else chr(self._forms[traditional][symbol]))
        return "".join(written)

    def votes(self, before: int, symbol: int, after: int, traditional: bool) -> list[tuple[int, str]]:
        """How sure each neighbour is, in per cent, and of which form. A symbol with one form gets no votes."""
        keys = exception_key(traditional, symbol, before, "<"), exception_key(traditional, symbol, after, ">")
        return [(int(vote[1:]), vote[0]) for vote in map(self._exceptions.get, keys) if vote]


def exception_key(traditional: bool, symbol: int, neighbour: int, side: str) -> str:
    return f"{traditional:d}{symbol}{side}{neighbour}"
