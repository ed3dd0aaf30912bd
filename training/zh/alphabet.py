"""Choosing the symbols, and learning from the corpus how each script writes them."""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from analysis.models import store, table
from analysis.models.store import Array
from analysis.zh.alphabet import FIRST_HAN, Alphabet, code_points, exception_key
from training.zh import references

_HAN = range(0x4E00, 0xA000)
# A character belongs to a script if it is this many times commoner there.
_LEAN = 20


def _fits(character: str, encoding: str) -> bool:
    return bool(character.encode(encoding, "ignore"))


def _exceptions(points: Array, symbols: Array, usual: Array, traditional: bool) -> dict[str, str]:
    """The commonest form of a symbol beside each neighbour, for the symbols that have several forms."""
    others = np.bincount(symbols[(points != usual[symbols]) & (symbols >= FIRST_HAN)], minlength=len(usual))
    at = np.flatnonzero((others > 0.002 * np.bincount(symbols, minlength=len(usual)))[symbols[1:-1]]) + 1
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for side, step in (("<", -1), (">", 1)):
        beside = at[symbols[at + step] >= FIRST_HAN]
        keys = symbols[beside].astype(np.int64) << 32 | symbols[beside + step].astype(np.int64) << 16 | points[beside]
        for key, count in zip(*(array.tolist() for array in np.unique(keys, return_counts=True)), strict=True):
            votes[exception_key(traditional, key >> 32, key >> 16 & 0xFFFF, side)][chr(key & 0xFFFF)] = count
    best = {key: (*forms.most_common(1)[0], forms.total()) for key, forms in votes.items() if forms.total() > 2}
    # The surer neighbour decides, not the commoner: 的發 is common, but says little against 髮型.
    return {key: f"{form}{99 * count // (total + 1)}" for key, (form, count, total) in best.items()}


def build(sentences: Sequence[str]) -> dict[str, Array]:
    simplified = references.simplifications()
    is_traditional = frozenset(old for old in simplified if not _fits(old, "gb2312"))
    by_script: tuple[list[str], list[str]] = [], []
    for sentence in sentences:
        by_script[not is_traditional.isdisjoint(sentence)].append(sentence)
    texts = [code_points("\n".join(some)) for some in by_script]
    counts = [np.bincount(text, minlength=0x10000) for text in texts]

    forms: dict[str, list[int]] = defaultdict(list)
    for point in _HAN:
        if counts[0][point] + counts[1][point] or _fits(chr(point), "gb2312") or _fits(chr(point), "big5"):
            forms[simplified.get(chr(point), chr(point))].append(point)
    uses = {form: int(counts[0][points].sum() + counts[1][points].sum()) for form, points in forms.items()}
    order = sorted((form for form in forms if uses[form] or _fits(form, "gb2312")), key=lambda form: -uses[form])

    def in_traditional(form: str) -> int:
        return max(forms[form], key=lambda point: (counts[1][point], _fits(chr(point), "big5")))

    characters = np.array([point for form in order for point in forms[form]], "<u2")
    simple, full = ((count[characters] + 0.1) / (len(text) + 1) for count, text in zip(counts, texts, strict=True))
    arrays: dict[str, Array] = {
        "characters": characters,
        "symbols": np.array([n for n, form in enumerate(order, FIRST_HAN) for _ in forms[form]], "<u2"),
        "lean": (full > _LEAN * simple).astype(np.int8) - (simple > _LEAN * full),
        "simplified": np.array([0] * FIRST_HAN + [ord(form) for form in order], "<u2"),
        "traditional": np.array([0] * FIRST_HAN + [in_traditional(form) for form in order], "<u2"),
    }
    symbol_of = Alphabet(arrays).symbol_of.astype(np.int32)
    symbol_of[symbol_of >= len(arrays["simplified"])] = 0
    exceptions = _exceptions(texts[0], symbol_of[texts[0]], arrays["simplified"], False)
    exceptions |= _exceptions(texts[1], symbol_of[texts[1]], arrays["traditional"], True)
    return arrays | store.nest("forms", table.pack(exceptions))
