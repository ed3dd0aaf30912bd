"""The likeliest binary tree of a compound: ((超 大型) (計算 機))."""

from collections.abc import Sequence
from typing import TypeAlias

from analysis.ja import corpus
from analysis.word import Word

Tree: TypeAlias = str | tuple["Tree", "Tree"]

# The chart is cubic. A longer run is a list or a table that has lost its separators.
_LONGEST = 12
# Nats. Where the corpus has nothing to say, compounds grow to the right: ((校正 支援) システム).
_LEFT_BRANCHING = 1.0
# A suffix that the corpus knows on a word makes one word with it: (電気 (自動 車)).
_SUFFIX_PULL = 1.5
_STRANDED_AFFIX = 20.0


def tree(words: Sequence[Word]) -> Tree:
    """A part modifies the last word of the part after it, and close neighbours join before loose ones."""
    if len(words) > _LONGEST:
        return tree(words[: len(words) // 2]), tree(words[len(words) // 2 :])
    if len(words) < 3:
        return words[0].text if len(words) == 1 else (words[0].text, words[1].text)
    attraction = corpus.attractions(tuple(word.text for word in words))
    best: dict[tuple[int, int], tuple[float, Tree]] = {(n, n + 1): (0.0, word.text) for n, word in enumerate(words)}

    def joined(start: int, cut: int, end: int) -> tuple[float, Tree]:
        (first, left), (second, right) = best[start, cut], best[cut, end]
        score = attraction[cut - 1, end - 1] / 2 + attraction[cut - 1, cut] * 6 / (end - start)
        score += _LEFT_BRANCHING * (end - cut == 1)
        if end - start == 2 and _is_bound(words[cut]):
            score += attraction[start, cut] * _SUFFIX_PULL
        stranded = (cut - start > 1 and words[cut - 1].pos == "接頭辞") + (end - cut > 1 and _is_bound(words[cut]))
        return first + second + score - _STRANDED_AFFIX * stranded, (left, right)

    for size in range(2, len(words) + 1):
        for start in range(len(words) - size + 1):
            ways = (joined(start, cut, start + size) for cut in range(start + size - 1, start, -1))
            best[start, start + size] = max(ways, key=lambda way: way[0])
    return best[0, len(words)][1]


def _is_bound(word: Word) -> bool:
    return word.pos == "接尾辞"


def bracketed(node: Tree) -> str:
    return node if isinstance(node, str) else f"({bracketed(node[0])} {bracketed(node[1])})"
