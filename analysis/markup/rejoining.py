"""Making one paragraph of a sentence that a list, a block of code or a displayed formula interrupts.

The halves usually lie in different pieces, so this works on the blocks of a whole source. What stands between them
reads as one noun, which takes up no source: no fix can touch it.
"""

import re
from dataclasses import replace

from analysis.continuation import goes_on, is_unfinished, may_go_on
from analysis.limits import LONGEST_PARAGRAPH, MOST_INNER_PARAGRAPHS
from analysis.markup.base import LINE_END
from analysis.markup.long_paragraphs import part
from analysis.prose import OPAQUE, Block, Role, Run, is_spaced
from analysis.span import Span

Located = tuple[int, Block]
"""A block, after the offset that its runs count from."""

# Markup that only ends one paragraph and starts the next shares their lines.
_DISPLAY = re.compile(r"[\r\n][ \t>]*+[^\s>][^\r\n]*+[\r\n]|<(?:pre|img|svg|math|button|select|textarea)\b|\\end\{")
# Before a later paragraph of an item, there is no bullet on the line.
_NO_BULLET = re.compile(r'[\s">]*+|.*(?:</\w++>|</\w++>\s*+<p>)\s*+')
_WIDEST_LEAD = 60


def _extent(located: Located) -> Span:
    origin, block = located
    return block.source(Span(0, len(block.prose.text))).shifted(origin)


def _lead(source: str, located: Located) -> str:
    """What stands before a block on its line."""
    start = _extent(located).start
    return LINE_END.split(source[max(0, start - _WIDEST_LEAD) : start])[-1]


def _indent(lead: str) -> int:
    return len(lead) - len(lead.lstrip(' \t">'))


def _may_be_tail(source: str, located: Located) -> bool:
    prose = located[1].prose
    is_inside_item = prose.role is Role.ITEM and _NO_BULLET.fullmatch(_lead(source, located)) is not None
    return not prose.quoted and (prose.role is Role.BODY or is_inside_item)


def _interrupts(source: str, one: Located, tail: Located) -> bool:
    """Whether a block is something that the sentence of `tail` could lead through."""
    prose, own = one[1].prose, tail[1].prose
    if prose.role is Role.HEADING:
        return False
    if prose.role is own.role is Role.ITEM:
        lead = _lead(source, one)
        return not _NO_BULLET.fullmatch(lead) and _indent(lead) >= max(1, _indent(_lead(source, tail)))
    return prose.quoted or prose.role not in (own.role, Role.BODY)


def _extended(head: Located, between: str, tail: Located) -> Located:
    """`head` may be an empty part of `tail`."""
    (origin, first), (its_origin, second) = head, tail
    first, shift = part(first, 0, len(first.prose.text)), its_origin - origin
    place, length = second.runs[0].start + shift, len(first.prose.text) + len(between)
    runs = (
        *first.runs,
        *(Run(at, place, place, literal=False) for at in range(len(first.prose.text), length)),
        *(Run(at + length, start + shift, end + shift, literal) for at, start, end, literal in second.runs),
    )
    text = first.prose.text + between + second.prose.text
    decomposed = (*first.prose.decomposed, *(at + length for at in second.prose.decomposed))
    return origin, replace(second, prose=second.prose._replace(text=text, decomposed=decomposed), runs=runs)


def _noun_between(before: str, after: str) -> str:
    left = " " * (is_spaced(before[-1]) and after[0].isalpha() and is_spaced(after[0]))
    return left if before.endswith(OPAQUE) else left + OPAQUE + left


def _add(source: str, blocks: list[Located], tail: Located) -> None:
    """Put a block after those before it, or at the end of the one whose sentence it finishes."""
    own, start = tail[1].prose, _extent(tail).start
    nearest = range(len(blocks) - 1, max(-1, len(blocks) - MOST_INNER_PARAGRAPHS - 1), -1)
    at = next((n for n in nearest if not _interrupts(source, blocks[n], tail)), None)
    head = None if at is None else blocks[at]
    before = head[1].prose.text if head and head[1].prose.role is own.role else ""
    end = _extent(head).end if head else 0
    # A footnote follows the paragraph that holds it, and interrupts nothing.
    has_blocks_between = bool(blocks) and _extent(blocks[-1]).start >= end and blocks[-1] is not head
    ends_in_formula = before.endswith(OPAQUE) and source[end - 1] in "$]}"
    is_interrupted = has_blocks_between or ends_in_formula or _DISPLAY.search(source, end, start)
    if not (end <= start and is_interrupted and goes_on(own.text, before)):
        blocks.append(tail)
    elif at is not None and is_unfinished(before) and len(before) + len(own.text) + 3 <= LONGEST_PARAGRAPH:
        blocks[at] = _extended(blocks[at], _noun_between(before, own.text), tail)
    else:
        blocks.append(_extended((tail[0], part(tail[1], 0, 0)), OPAQUE, tail))


def rejoined(source: str, blocks: list[Located]) -> list[Located]:
    """A joined paragraph stands where its first half stood, before the items of the list that it holds."""
    found: list[Located] = []
    for located in blocks:
        if may_go_on(located[1].prose.text) and _may_be_tail(source, located):
            _add(source, found, located)
        else:
            found.append(located)
    return found
