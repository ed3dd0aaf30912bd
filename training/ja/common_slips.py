"""The slips that several authors of the training pairs made, word for word: 始めて for 初めて, くだい for ください."""

from collections import defaultdict
from collections.abc import Iterable

from analysis.ja.statistics.edits import shared_ends
from analysis.ja.statistics.folding import fold
from analysis.ja.statistics.tokens import tokenize
from analysis.script import has_japanese, has_kanji
from training.pairs import Pair


def changed_words(text: str, fixed: str) -> tuple[list[str], list[str]]:
    """The words as typed and as meant, without those that the two share at either end."""
    typed, meant = ([word.text for word in tokenize(fold(one))[0]] for one in (text, fixed))
    head, tail = shared_ends(typed, meant)
    return typed[head : len(typed) - tail], meant[head : len(meant) - tail]


def common_slips(real: Iterable[Pair]) -> dict[str, dict[str, int]]:
    """For one or two words, what was typed instead and by how many authors.

    A slip of one author alone is left out, or the network would know the answers of the rankers' cross-validation.
    """
    authors: dict[tuple[str, str], set[str]] = defaultdict(set)
    for pair in real:
        typed, meant = changed_words(pair.text, pair.fixed)
        wrong, right = "".join(typed), "".join(meant)
        if len(meant) <= 2 and has_japanese(wrong) and (has_kanji(right) or len(right) > 1):
            authors[right, wrong].add(pair.author)
    slips: dict[str, dict[str, int]] = defaultdict(dict)
    for (right, wrong), some in authors.items():
        if len(some) > 1:
            slips[right][wrong] = len(some)
    return slips
