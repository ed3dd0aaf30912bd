"""The strings of a JSON text, with their places. The standard library's parser keeps none, and stops at an error."""

import json
import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from analysis.limits import check_nesting
from analysis.markup.excerpt import Excerpt
from analysis.prose import Quoting
from analysis.span import Span

# A string that is still being typed ends with its line.
_TOKEN = re.compile(r'"((?:[^"\\\r\n]++|\\[^\r\n])*+)"?(\s*+:)?|[{}\[\],]|//[^\r\n]*+|/\*(?:[^*]++|\*(?!/))*+(?:\*/)?')
ESCAPE = re.compile(r"\\(?:u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.)")


class String(NamedTuple):
    path: tuple[str | int, ...] | None
    """The keys and indices that lead to a value; None for a comment, which some dialects have."""
    inside: Span


def strings(source: str) -> Iterator[String]:
    path: list[str | int] = []
    for token in _TOKEN.finditer(source):
        mark = source[token.start()]
        if mark == "/":
            yield String(None, Span(token.start() + 2, token.start() + len(token[0].removesuffix("*/"))))
        elif mark == '"' and not token[2]:
            yield String(tuple(path), Span(*token.span(1)))
        elif mark in "{[":
            path.append("" if mark == "{" else 0)
            check_nesting(len(path))
        elif path and mark == '"':
            path[-1] = token[1]
        elif path and mark in "}]":
            path.pop()
        elif path and isinstance(path[-1], int):
            path[-1] += 1


def meaning(escape: re.Match[str]) -> str:
    """Of a backslash escape. Those of C, TOML and YAML that matter in prose are the same."""
    if len(escape[0]) == len(r"\U0001F363"):
        return chr(code) if 0xFFFF < (code := int(escape[0][2:], 16)) <= 0x10FFFF else "\ufffd"
    try:
        character: str = json.loads(f'"{escape[0]}"')
    except ValueError:
        return "'" if escape[0] == r"\'" else " "
    return "\ufffd" if "\ud800" <= character <= "\udfff" else character


def take(excerpt: Excerpt, inside: Span) -> None:
    excerpt.unescaped(*inside, ESCAPE, meaning)


def _escaped(text: str, *, ensure_ascii: bool) -> str:
    return json.dumps(text, ensure_ascii=ensure_ascii)[1:-1]


BACKSLASHES = Quoting(partial(_escaped, ensure_ascii=False))
_IN_ASCII = Quoting(partial(_escaped, ensure_ascii=True))


def quoting_of(written: str) -> Quoting:
    """Where a string is all escapes, new text is too."""
    return _IN_ASCII if written.isascii() and "\\u" in written else BACKSLASHES
