"""Brackets and quotation marks, and which of them pair."""

import re

from analysis.span import Span

BRACKETS = dict(zip("「『（(［[｛{〈《【〔“", "」』）)］]｝}〉》】〕”", strict=True))

_BRACKET = re.compile(f"[{re.escape(''.join([*BRACKETS, *BRACKETS.values()]))}]")
_WIDTHS = str.maketrans("()[]{}", "（）［］｛｝")


def bracket_pairs(text: str) -> list[Span]:
    """Each opening bracket with its closing one, both included, in order of opening."""
    pairs = []
    waiting: dict[str, list[int]] = {}
    for match in _BRACKET.finditer(text):
        bracket = match[0].translate(_WIDTHS)
        if bracket in BRACKETS:
            waiting.setdefault(BRACKETS[bracket], []).append(match.start())
        elif waiting.get(bracket):
            pairs.append(Span(waiting[bracket].pop(), match.end()))
    return sorted(pairs)
