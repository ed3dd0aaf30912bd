"""A program's message or comment: plain text with placeholders, and a little of any markup."""

import html
import re
from dataclasses import replace

from analysis.markup import plain
from analysis.markup.base import Piece
from analysis.markup.excerpt import Excerpt
from analysis.markup.writer import ENTITY
from analysis.prose import BlockBuilder, Quoting, Role

_BRACES = r"\{[^{}]{0,300}+\}"
for _ in range(2):
    _BRACES = rf"\{{(?:[^{{}}]|{_BRACES}){{0,300}}+\}}"
_PLACEHOLDER = (
    # As printf, Python, Ruby, Qt, ICU, i18next and the shells write them.
    r"%(?:[0-9]\$|\(\w{1,60}\)|<\w{1,60}>)?[-+#0]?[0-9*]{0,3}(?:\.[0-9*]{1,3})?(?:ll?|hh?|z)?[A-Za-z@]|%L?[0-9]{1,2}"
    rf"|[%$#]?{_BRACES}|\$t\([^()]{{1,99}}+\)|\$[A-Za-z0-9_]{{1,60}}+\$?|@:[A-Za-z0-9_.]{{1,99}}+"
)
_CODE = r"(?::[a-z][a-z:+-]{0,30}:)?``?[^`]{1,500}+``?_{0,2}|<(?P<verbatim>code|kbd|tt|c)>.{0,500}?</(?P=verbatim)>"
_TOKEN = re.compile(
    rf"(?P<noun>{_PLACEHOLDER}|{_CODE}|\|[A-Za-z][\w -]{{0,40}}\|)|(?P<entity>{ENTITY})"
    # A wide space parts the columns of a command's help, and a bar the forms of a plural.
    r"|(?P<newline><br ?/?>| \| |(?<=[!-~])(?:\t|  )[ \t]*+)"
    r"|<(?P<tag>[\w:.-]{1,40}+)(?: [^<>]{0,500}+|/)?>|</[\w:.-]{1,40}>"
    # Access keys, emphasis, Sphinx's escaped spaces, and the brackets of a link.
    r"|\([&_~][A-Za-z0-9]\)|&(?=[A-Za-z])|(?<![\w*])\*++(?=\S)|(?<=[^\s*])\*++|\\ "
    r"|\[(?=[^\[\]]{1,300}+\]\()|\]\([^()]{0,500}+\)"
)


def _inline(builder: BlockBuilder, source: str, start: int, end: int) -> None:
    for token in _TOKEN.finditer(source, start, end):
        builder.padded(start, token.start())
        # What nothing closes is a picture, or a placeholder as in "Usage: cat <file>".
        if token["noun"] or (token["tag"] and source.find(f"</{token['tag']}>", token.end(), token.end() + 2_000) < 0):
            builder.opaque(*token.span())
        elif token["entity"]:
            builder.character(*token.span(), html.unescape(token[0])[:1] or " ")
        elif token["newline"]:
            builder.character(*token.span(), "\n")
        start = token.end()
    builder.padded(start, end)


def read(excerpt: Excerpt, quoting: Quoting) -> Piece:
    blocks = plain.blocks(excerpt.text, _inline)
    labels = tuple(replace(block, prose=block.prose._replace(role=Role.LABEL, level=0)) for block in blocks)
    return excerpt.mapped([(0, Piece(labels))], quoting)
