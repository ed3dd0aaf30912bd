"""The `accept` setting: words that a rule is not to report, wherever they stand."""

from collections.abc import Collection

from analysis.difference import unchanged_ends
from proofreader.mark import Mark


def is_accepted(mark: Mark, accepted: Collection[tuple[str, str]], source: str) -> bool:
    """An entry need not have all that is underlined: 出来 stands for 出来ます, and 題 for 問題 → 問題に."""
    if not accepted:
        return False
    forms = mark.words, mark.words.rstrip(), mark.words.removesuffix(mark.inflection)
    if any((code, words) in accepted for code in mark.rule.codes for words in forms):
        return True
    # These underline as much of a word as they see fit.
    loose = mark.rule.codes if mark.rule.statistical else mark.rule.formerly
    if not (loose and mark.candidates):
        return False
    head, tail = unchanged_ends(mark.span.cut(source), mark.candidates[0])
    start, end = mark.span.start + head, mark.span.end - tail
    own = (words for code, words in accepted if code in loose)
    return any(words in source[max(0, end - len(words)) : start + len(words)] for words in own)
