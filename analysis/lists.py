"""The items of a list, read from the source: paragraphs know that they are items, but not of which list."""

import re
from collections.abc import Iterator
from itertools import islice

_LINE = re.compile(r"[^\r\n]+")
_BULLET = re.compile(
    r"(?P<indent>[ \t\u3000]*)(?P<bullet>(?:[-+]|\*+|\.+|#\.|\d{1,2}[.)])(?=[ \t])|[・●○■□◆◇]|[①-⑳]"
    r"|[(（]\d{1,2}[)）]|\d{1,2}[．）])"
)
_NUMBER = re.compile(r"\d+|[①-⑳]")
_NEW_MATTER = re.compile(r"#+ |=+ |.*(?:次の|以下|下記|[:：]\s*\Z)").match
_TAG = re.compile(
    r"(?P<open><[uo]l\b|\\begin\{(?:itemize|enumerate|description)\})"
    r"|(?P<close></[uo]l>|\\end\{(?:itemize|enumerate|description)\})|<li\b|\\item\b"
)
_BEFORE_TAG = re.compile(r"\s*(?:</p>\s*)?")
_LONGEST_LIST = 20_000
# Text between two items may be this many lines long.
_LONGEST_ASIDE = 12


def _tagged(source: str, start: int) -> list[str]:
    depth = 0
    starts: list[int] = []
    for tag in _TAG.finditer(source, start, start + _LONGEST_LIST):
        depth += bool(tag["open"]) - bool(tag["close"])
        if not depth:
            return [source[a:b] for a, b in zip(starts, [*starts[1:], tag.start()], strict=False)]
        if depth == 1 and not tag.lastgroup:
            starts.append(tag.end())
    return []


def _kind(line: str) -> tuple[str, str] | None:
    """What the items of one list share."""
    bullet = _BULLET.match(line)
    return (bullet["indent"], _NUMBER.sub("1", bullet["bullet"])) if bullet else None


def _goes_on(lines: Iterator[str], kind: tuple[str, str]) -> bool:
    for line in islice(lines, _LONGEST_ASIDE):
        if _kind(line) == kind:
            return True
        if _NEW_MATTER(line):
            break
    return False


def _bulleted(source: str, start: int) -> list[str]:
    lines = (line[0] for line in _LINE.finditer(source, start, start + _LONGEST_LIST) if not line[0].isspace())
    items = [next(lines, "")]
    if not (kind := _kind(items[0])):
        return []
    for line in lines:
        other, indent = _kind(line), len(line) - len(line.lstrip())
        if other == kind:
            items.append(line)
        elif indent <= len(kind[0]) and (not other or indent < len(kind[0])):
            return [] if not other and not _NEW_MATTER(line) and _goes_on(lines, kind) else items
    return items


def items_after(source: str, offset: int) -> list[str]:
    """The source of each outermost item of the list that starts after an offset, or its first line.

    Empty if no list starts there, or if it is unclear where the list ends.
    """
    gap = _BEFORE_TAG.match(source, offset)
    if gap and (tag := _TAG.match(source, gap.end())) and tag["open"]:
        return _tagged(source, tag.start())
    rest_of_line = _LINE.match(source, offset)
    return _bulleted(source, rest_of_line.end() if rest_of_line else offset)
