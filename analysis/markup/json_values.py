"""A JSON file of messages. Its values are prose, and its keys are not."""

from collections.abc import Iterator

from analysis.markup import json_strings, messages
from analysis.markup.base import Comment, Markup, Memo, Piece
from analysis.markup.excerpt import Excerpt
from analysis.span import Span


def value(written: str) -> Piece:
    """The inside of a string."""
    json_strings.take(excerpt := Excerpt(written), Span(0, len(written)))
    return messages.read(excerpt, json_strings.quoting_of(written))


def _parse(source: str, memo: Memo) -> Iterator[tuple[int, Piece]]:
    for path, inside in json_strings.strings(source):
        written = inside.cut(source)
        if path is None:
            yield inside.start, Piece((), (Comment(Span(0, len(written)), written),))
        else:
            yield inside.start, memo.piece(written, value)


JSON_VALUES = Markup("json-values", _parse)
