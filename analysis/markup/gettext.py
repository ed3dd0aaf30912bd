"""A gettext catalogue. Only its translations are prose: a `msgid` must stay as the program has it."""

import re

from analysis.markup import json_strings, messages
from analysis.markup.base import NEXT_PARAGRAPH, Comment, Markup, Piece
from analysis.markup.cutting import BLANK_LINES, Cutter
from analysis.markup.excerpt import Excerpt
from analysis.prose import Block
from analysis.span import Span

# One that is still being typed ends before the space that stands for a CR.
_STRING = re.compile(r'"((?:[^"\\\n ]++| (?!\n)|\\.)*+)"?')
_FIELD = re.compile(rf"^[ \t]*+(?:#[.,]?(.*)|(msg\w++)(?:\[[0-9]++\])?((?:\s*+{_STRING.pattern})++))", re.MULTILINE)


def _translation(field: re.Match[str]) -> Piece:
    excerpt = Excerpt(field.string)
    for string in _STRING.finditer(field.string, *field.span(3)):
        json_strings.take(excerpt, Span(*string.span(1)))
    return messages.read(excerpt, json_strings.BACKSLASHES)


def _read(source: str, _state: None) -> Piece:
    blocks: list[Block] = []
    comments: list[Comment] = []
    is_header = False
    for field in _FIELD.finditer(source):
        if field[1] is not None:
            comments.append(Comment(Span(*field.span()), field[1]))
        elif field[2] == "msgid":
            is_header = field[3].strip() == '""'
        elif field[2] == "msgstr" and not is_header:
            blocks += _translation(field).blocks
    return Piece(tuple(blocks), tuple(comments))


# A comment covers the whole entry below it, as gettext allows none in the middle of one.
GETTEXT = Markup("gettext", Cutter(_read, None, re.compile(BLANK_LINES)), next_line=NEXT_PARAGRAPH)
