"""A git commit message: a subject, then plain text. Git's comments, the diff below them and trailers are no prose."""

import re
from collections.abc import Iterator
from dataclasses import replace

from analysis.markup import plain
from analysis.markup.base import Comment, Markup, Memo, Piece
from analysis.markup.cutting import unix
from analysis.prose import BlockBuilder, Role
from analysis.span import Span

_END = re.compile(r"^(?:# -+ >8 -+|diff --git )", re.MULTILINE)
_COMMENT = re.compile(r"^#(.*)", re.MULTILINE)
_UNREAD = re.compile(
    r"^(?:#.*|```.*(?:\n(?!```).*){0,200}+\n```|(?:(?<=\n\n)|(?<=\n \n))(?:(?:    |\t).*\n?)++"
    r"|(?:(?:\w++-)++\w++|Fixes|Closes|Resolves|Refs?|Link|Cc): .*"
    # What git writes itself.
    r"|Revert \".*|This reverts commit .*|Merge (?:branch|remote-tracking|tag|pull request) .*)",
    re.MULTILINE,
)
_SUBJECT = re.compile(
    r"\s*+(?::[a-z_]++: ?|(?:fixup|squash|amend)! |[A-Za-z]++(?:\([^()\n]*+\))?!?: |\[[ -Z^-~]*+\] ?)*+(.*)"
)
_CODE = re.compile(r"`[^`]{1,300}+`|#[0-9]+")


def _inline(builder: BlockBuilder, source: str, start: int, end: int) -> None:
    for code in _CODE.finditer(source, start, end):
        builder.text(start, code.start())
        builder.opaque(*code.span())
        start = code.end()
    builder.text(start, end)


def _piece(source: str) -> Piece:
    return Piece(plain.blocks(source, _inline))


def _parse(source: str, memo: Memo) -> Iterator[tuple[int, Piece]]:
    source = unix(source)
    source = source[: end.start()] if (end := _END.search(source)) else source
    yield 0, Piece((), tuple(Comment(Span(*comment.span()), comment[1]) for comment in _COMMENT.finditer(source)))
    source = _UNREAD.sub(lambda unread: re.sub(".", " ", unread[0]), source)
    start, body = subject.span(1) if (subject := _SUBJECT.match(source)) else (0, 0)
    title = memo.piece(source[start:body], _piece).blocks
    yield start, Piece(tuple(replace(one, prose=one.prose._replace(role=Role.HEADING, level=1)) for one in title))
    for start, stop in plain.cuts(source[body:]):
        yield body + start, memo.piece(source[body + start : body + stop], _piece)


COMMIT = Markup("git-commit", _parse)
