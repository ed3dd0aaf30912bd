"""Org, as Emacs exports it."""

import re
from typing import NamedTuple

from analysis.markup.base import Markup, Piece
from analysis.markup.cutting import BLANK_LINES, Cutter, Finder
from analysis.markup.writer import Writer
from analysis.prose import Role

_UNREAD = (
    r"(?i:#\+begin_(?P<block>src|example|export|comment|html|latex)\b|:(?P<drawer>properties|logbook):)"
    r"|\\begin\{(?P<environment>[A-Za-z]++\*?)\}"
)
_MARKS = re.compile(rf"{BLANK_LINES}|\n(?=\*++ )|^[ \t]*+(?:{_UNREAD})", re.MULTILINE)
_LINE = re.compile(
    r"(?P<stars>\*++) ++(?:(?:TODO|DONE|NEXT|WAIT(?:ING)?|CANCELL?ED) ++)?(?:\[#\w\] ++)?(?P<commented>COMMENT\b)?"
    r"|(?P<footnote>\[fn:[\w-]++\])"
    rf"|[ \t]*+(?:(?P<unread>{_UNREAD})|#(?P<comment>(?: .*)?$)"
    r"|(?i:#\+(?P<keyword>title|subtitle|description|caption)(?:\[.*?\])?:|#\+(?P<edge>begin|end)_(?:quote|verse)\b)"
    r"|(?P<other>#\+|:(?: |$)|:[\w-]++:(?: |$)|(?:SCHEDULED|DEADLINE|CLOSED|CLOCK): |-{5,}+ *+$|\|-|\+-[-+]++ *+$)"
    r"|(?P<row>\|)|(?P<bullet>[-+*]|[0-9]{1,3}[.)])(?: ++|$)(?:\[@\w++\] ++)?(?:\[[ xX-]\] ++)?"
    r"(?:(?P<term>.+?) ::(?!\S))?)",
    re.MULTILINE,
)
_TAGS = re.compile(r"(?<=\s):[\w@#%:]++(?<=:)\s*+\Z")
_CELL = re.compile(r"[^|\n]+")
# Org wants a space or punctuation around its marks. For Japanese, writers put a zero-width space there, or relax that.
_BEFORE, _AFTER = r"""(?<![^\s\u200b({'"、。「（-])""", r"""(?![^\s\u200b)}'".,;:!?、。」）\[-])"""
_INSIDE = r"(?=\S)(?:[^\n]|\n(?!\n)){1,500}?(?<=\S)"
_INLINE = re.compile(
    rf"\u200b?(?:(?P<verbatim>(?<![!-'*-,.-Z^-z~])(?P<mark>[=~])(?![=~]){_INSIDE}(?P=mark)(?![A-Za-z0-9]))"
    rf"|{_BEFORE}(?:(?P<struck>\+{_INSIDE}\+)|(?P<emphasis>[*/_])(?P<emphasised>{_INSIDE})(?P=emphasis)){_AFTER})\u200b?"
    r"|\[\[[^\[\]]{1,2000}+\]\[(?P<link>[^\[\]]{1,2000}+)\]\]"
    r"|\[fn:[\w-]*+:(?P<note>(?:[^\[\]]|\[\[[^\]]{0,500}+\](?:\[[^\]]{0,500}+\])?\]){0,2000}+)\]"
    r"|(?P<formula>\\\[[\s\S]{1,2000}?\\\]|\$\$[^$]{1,2000}+\$\$)|(?P<newline>\\\\[ \t]*+$)"
    r"|(?P<noun>\[\[[^\[\]]{1,2000}+\]\]|\[cite[:/][^\[\]]{1,500}+\]|\{\{\{[^{}]{1,500}+\}\}\}"
    r"|(?:src|call)_[\w-]{1,40}+(?:\[[^\[\]]{0,200}+\])?(?:\{[^\n}]{0,500}+\}|\([^\n)]{0,500}+\))"
    r"|[<\[][0-9]{4}-[0-9-]{5}[^\n>\]]{0,40}+[>\]]|\\\([\s\S]{1,500}?\\\)|\$(?=\S)[^$\n]{1,500}+(?<=\S)\$(?![0-9])"
    r"|\\[A-Za-z]{1,40}+(?:\{[^{}\n]{0,200}+\})*+)"
    r"|\[fn:[\w-]++\]|\[[0-9]*+(?:%|/[0-9]*+)\]|<<[^<>\n]{1,200}+>>|@@(?P<backend>\w{1,20}):(?P<snippet>[^@]{0,2000}+)@@",
    re.MULTILINE,
)


class _State(NamedTuple):
    in_quote: bool = False
    item: int | None = None
    """The indent of the outermost list that is open."""
    commented: int = 0
    """The level of the heading whose whole tree is a comment."""


def _end_of(opening: re.Match[str], finder: Finder) -> int | None:
    if name := opening["environment"]:
        return finder.end(re.escape(rf"\end{{{name}}}"), opening.end())
    # A heading ends whatever is still open, in Org too.
    mark = rf"#\+end_{opening['block'].lower()}" if opening["block"] else ":end:"
    closing = finder.find(rf"(?i)\n(?:[ \t]*+({mark})|\*++ )", opening.end())
    return closing.end() if closing and closing[1] else None


class _Reader:
    def __init__(self, source: str, state: _State) -> None:
        self._source, self._state = source, state
        self._writer, self._finder = Writer(source), Finder(source)
        self._text: int | None = None
        """Where the lines start that are yet to be read as the open block's text."""

    def read(self) -> Piece:
        start = 0
        while start < len(self._source):
            end = self._finder.end(r"\n|\Z", start) or len(self._source)
            start = self._line(start, end)
        self._flush(len(self._source))
        return self._writer.piece(self._state)

    def _flush(self, end: int) -> None:
        if self._text is not None:
            self._inline(self._text, end)
        self._text = None

    def _block(self, role: Role, start: int, end: int | None = None, level: int = 0) -> None:
        """Without an end, it takes the lines below too."""
        self._writer.begin(role, quoted=self._state.in_quote, level=level)
        self._text = start
        if end is not None:
            self._flush(end)

    def _line(self, start: int, end: int) -> int:
        """Read a line, and say where to go on."""
        line, text = _LINE.match(self._source, start, end), self._source[start:end]
        if line and line["stars"]:
            self._flush(start)
            self._heading(line, end)
        elif self._state.commented or not text.strip():
            self._flush(start)
        else:
            indent, item = len(text) - len(text.lstrip(" \t")), self._state.item
            leaves_list = item is not None and indent <= item
            if line or leaves_list:
                self._flush(start)
            if leaves_list or item is None:
                self._state = self._state._replace(item=indent if line and line["bullet"] else None)
            if line:
                return self._marked(line, end)
            if self._text is None:
                self._block(Role.BODY if self._state.item is None else Role.ITEM, start)
        return end

    def _heading(self, line: re.Match[str], end: int) -> None:
        level = len(line["stars"])
        if 0 < self._state.commented < level:
            return
        self._state = _State(commented=level if line["commented"] else 0)
        if not line["commented"]:
            tags = _TAGS.search(self._source, line.end(), end)
            self._block(Role.HEADING, line.end(), tags.start() if tags else end, level)

    def _marked(self, line: re.Match[str], end: int) -> int:
        if line["unread"]:
            closing = _end_of(line, self._finder) or len(self._source)
            return self._finder.end(r"\n|\Z", closing) or closing
        if line["comment"] is not None:
            self._writer.comment(*line.span(), line["comment"])
        elif line["keyword"]:
            self._block(Role.CAPTION if line["keyword"].lower() == "caption" else Role.LABEL, line.end(), end)
        elif line["edge"]:
            self._state = self._state._replace(in_quote=line["edge"].lower() == "begin")
        elif line["row"]:
            for cell in _CELL.finditer(self._source, line.end(), end):
                self._block(Role.CELL, *cell.span())
        elif not line["other"]:
            if line["term"]:
                self._block(Role.CAPTION, *line.span("term"))
            self._block(Role.ITEM if line["bullet"] else Role.BODY, line.end())
        return end

    def _inline(self, start: int, end: int) -> None:
        writer = self._writer
        for token in _INLINE.finditer(self._source, start, end):
            writer.text(start, token.start())
            start, kind = token.end(), token.lastgroup
            if kind in ("emphasised", "link"):
                self._inline(*token.span(kind))
            elif kind == "note":
                writer.interrupt()
                self._inline(*token.span(kind))
                writer.resume()
            elif kind == "struck":
                writer.struck()
            elif kind == "formula":
                writer.formula(*token.span())
            elif kind == "newline":
                writer.character(*token.span(), "\n")
            elif token["backend"] == "comment":
                writer.comment(*token.span(), token["snippet"])
            elif kind in ("verbatim", "noun"):
                writer.opaque(*token.span())
        writer.text(start, end)


ORG = Markup("org", Cutter(lambda source, state: _Reader(source, state).read(), _State(), _MARKS, _end_of))
