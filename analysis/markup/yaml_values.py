"""A YAML file of messages. Its values are prose, and its keys are not."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

import yaml

from analysis.limits import check_nesting
from analysis.markup import json_strings, messages
from analysis.markup.base import Comment, Markup, Memo, Piece
from analysis.markup.cutting import unix
from analysis.markup.excerpt import Excerpt
from analysis.prose import Quoting, is_spaced
from analysis.span import Span

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
# What the scanner refuses, or takes for a line end although no editor does. It refuses an indent by tabs too.
_UNSCANNABLE = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]")
# After an error the scanner starts again on the next line, and each start costs the length of the file.
_MOST_ERRORS = 50
_COMMENT = re.compile(r"(?<!\S)#(.*)")
_NEXT_ENTRY = re.compile(r"[^\r\n]*+\s*(?<![^\r\n])(?P<line>( *+)\S[^\r\n]*+(?:[\r\n]++\2 [^\r\n]*+)*+)")

_FOLD = r"(?P<fold>(?<![ \t])[ \t]*+\n\s*+)"
_IN_FLOW = "flow"
_ESCAPES = {
    '"': re.compile(rf"\\ ?\n[ \t]*+|{json_strings.ESCAPE.pattern}|{_FOLD}"),
    "'": re.compile(f"''|{_FOLD}"),
}
_FOLDS = re.compile(_FOLD)
_ENDS_PLAIN = r"""[:#\n]|\A[-?,\[\]{}&*!|>'"%@`]"""
_QUOTINGS = {
    "": Quoting(refused=re.compile(_ENDS_PLAIN)),
    _IN_FLOW: Quoting(refused=re.compile(rf"{_ENDS_PLAIN}|[,\[\]{{}}]")),
    "'": Quoting(lambda text: text.replace("'", "''"), re.compile("\n")),
    **dict.fromkeys("|>", Quoting(refused=re.compile("\n"))),
}


class _Scalar(NamedTuple):
    span: Span
    style: str
    key: str | None
    """The nearest key before a value; None for a key."""


def _tokens(source: str) -> Iterator[tuple[int, yaml.Token]]:
    """Each with the offset that its marks count from."""
    source, origin = _UNSCANNABLE.sub("x", source).replace("\t", " "), 0
    for _ in range(_MOST_ERRORS):
        reached = origin
        try:
            for token in yaml.scan(source[origin:], _LOADER):
                reached = origin + token.end_mark.index
                yield origin, token
            return
        except yaml.YAMLError:
            if not (origin := source.find("\n", reached) + 1):
                return


def _scalars(source: str) -> Iterator[_Scalar]:
    key, is_key, depth = "", False, 0
    for origin, token in _tokens(source):
        if isinstance(token, yaml.ScalarToken):
            span = Span(token.start_mark.index, token.end_mark.index).shifted(origin)
            yield _Scalar(span, token.style or (_IN_FLOW if depth else ""), None if is_key else key)
            key = token.value if is_key else key
        elif isinstance(token, yaml.FlowSequenceStartToken | yaml.FlowMappingStartToken):
            check_nesting(depth := depth + 1)
        elif isinstance(token, yaml.FlowSequenceEndToken | yaml.FlowMappingEndToken):
            depth = max(0, depth - 1)
        if not isinstance(token, yaml.AnchorToken | yaml.TagToken):
            is_key = isinstance(token, yaml.KeyToken)


def _value(written: str, style: str) -> Piece:
    def meaning(escape: re.Match[str]) -> str:
        if not escape["fold"]:
            return "'" if style == "'" else "" if "\n" in escape[0] else json_strings.meaning(escape)
        if style == "|" or escape[0].count("\n") > 1:
            return "\n"
        sides = written[escape.start() - 1] + written[escape.end() : escape.end() + 1]
        return " " if all(map(is_spaced, sides)) else ""

    is_quoted = style in _ESCAPES
    start = len(written.partition("\n")[0]) if style in ("|", ">") else int(is_quoted)
    excerpt = Excerpt(written)
    excerpt.unescaped(start, len(written) - is_quoted, _ESCAPES.get(style, _FOLDS), meaning)
    return messages.read(excerpt, json_strings.quoting_of(written) if style == '"' else _QUOTINGS[style])


def _comments(source: str, start: int, end: int) -> Iterator[tuple[int, Piece]]:
    for comment in _COMMENT.finditer(source, start, end):
        yield comment.start(), Piece((), (Comment(Span(0, len(comment[0])), comment[1]),))


def values(source: str, memo: Memo, wanted: Callable[[str], object] = lambda _: True) -> Iterator[tuple[int, Piece]]:
    """The values of the keys that are wanted, and the comments."""
    source, done = unix(source), 0
    for span, style, key in _scalars(source):
        yield from _comments(source, done, span.start)
        if key is not None and wanted(key):
            yield span.start, memo.piece(span.cut(source), _value, style)
        done = span.end
    yield from _comments(source, done, len(source))


YAML_VALUES = Markup("yaml-values", values, _NEXT_ENTRY)
