"""Cutting an endless paragraph into parts that rules can take whole."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from analysis.brackets import bracket_pairs
from analysis.limits import LONGEST_PARAGRAPH
from analysis.prose import Block, Run

_BREAKS = (re.compile(r"[。．！？\n]+[」』）]*"), re.compile(r"[、，\s]+|[」』）]+"))


def _first_part(text: str) -> int:
    """Its length: up to a sentence end if there is one, and outside brackets if that can be."""
    half = LONGEST_PARAGRAPH // 2
    inside = bytearray(LONGEST_PARAGRAPH + 1)
    covered = 0
    for start, end in bracket_pairs(text):
        if start >= covered:
            inside[start + 1 : end], covered = b"\1" * (end - start - 1), end
    ends = [[match.end() for match in pattern.finditer(text, half, LONGEST_PARAGRAPH)] for pattern in _BREAKS]
    every = [*reversed(ends[0]), *reversed(ends[1])]
    return next((end for end in every if not inside[end]), every[0] if every else LONGEST_PARAGRAPH)


def part(block: Block, start: int, end: int) -> Block:
    first = bisect_right(block.runs, start, key=lambda run: run.at) - 1
    runs = []
    for at, source_start, source_end, literal in block.runs[first : bisect_left(block.runs, end, key=lambda r: r.at)]:
        if literal:
            source_start, source_end = source_start + max(0, start - at), min(source_end, source_start + end - at)
        runs.append(Run(max(0, at - start), source_start, source_end, literal))
    decomposed = block.prose.decomposed
    inside = tuple(at - start for at in decomposed[bisect_left(decomposed, start) : bisect_left(decomposed, end)])
    prose = block.prose._replace(text=block.prose.text[start:end], decomposed=inside)
    return Block(prose, tuple(runs), block.quoting)


def parts(block: Block) -> Iterator[Block]:
    text, start = block.prose.text, 0
    while len(text) - start > LONGEST_PARAGRAPH:
        end = start + _first_part(text[start : start + LONGEST_PARAGRAPH * 3 // 2])
        yield part(block, start, end)
        start = end
    yield part(block, start, len(text))
