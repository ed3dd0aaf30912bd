"""A Jupyter notebook: its Markdown cells, read where they stand in the JSON."""

import re
from collections.abc import Iterator
from itertools import groupby

from analysis.limits import check_length
from analysis.markup import json_strings
from analysis.markup.base import Markup, Memo, Piece
from analysis.markup.excerpt import Excerpt
from analysis.markup.markdown import MARKDOWN
from analysis.span import Span

# A cell's lines end in an escape, whether or not each has a string and a line of the file to itself.
_REST_OF_LINE = r'(?:[^"\\]|\\[^n]|",\s*+")*+'
_NEXT_LINE = re.compile(rf'{_REST_OF_LINE}(?:\\[nrt]| |",\s*+")*+(?P<line>{_REST_OF_LINE})')


def _cell(written: str) -> Piece:
    """From the quotation mark that opens its first string to the end of its last."""
    excerpt = Excerpt(written)
    for string in json_strings.strings(written):
        json_strings.take(excerpt, string.inside)
    return excerpt.mapped(MARKDOWN.parse(excerpt.text, Memo()), json_strings.quoting_of(written))


def _fields(source: str) -> Iterator[tuple[str | int, str | int, Span]]:
    """The strings of the cells: each with its cell's number and its field's name."""
    for path, inside in json_strings.strings(source):
        if path and len(path) > 2 and path[0] == "cells":
            yield path[1], path[2], inside


def _parse(source: str, memo: Memo) -> Iterator[tuple[int, Piece]]:
    length = 0
    for _, cell in groupby(_fields(source), key=lambda field: field[0]):
        fields = list(cell)
        lines = [inside for _, name, inside in fields if name == "source"]
        if lines and any(name == "cell_type" and inside.cut(source) == "markdown" for _, name, inside in fields):
            start = lines[0].start - 1
            check_length(length := length + lines[-1].end - start)
            yield start, memo.piece(source[start : lines[-1].end], _cell)


NOTEBOOK = Markup("jupyter", _parse, next_line=_NEXT_LINE)
