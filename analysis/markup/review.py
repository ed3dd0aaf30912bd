"""Re:VIEW, with the extensions of Re:VIEW Starter."""

import re

from analysis.markup.base import Markup, Piece
from analysis.markup.cutting import BLANK_LINES, Cutter, Finder
from analysis.markup.writer import Writer
from analysis.prose import Role

_UNREAD = (
    r"(?:em)?list(?:num)?|source|cmd|program|terminal|output|texequation|embed|raw|comment|graph"
    r"|(?:indep|numberless)?image|imgtable"
)
# Each branch starts with a plain character, and not with `^`, so that the search can skip ahead.
_MARKS = re.compile(
    rf"{BLANK_LINES}|/(?<![^\n]/)/({_UNREAD})\b[^\n]*\{{[ \t]*$|#(?<![^\n]#)@(map)(?:file|range|output)\b", re.MULTILINE
)
_LINE = re.compile(
    r"#@(?P<comment>.*)|(?P<closing>//\})|//(?P<command>[a-z]\w*+)"
    r"|(?P<heading>={1,6})(?:\[[^\]\n]{0,40}\])?(?:\{[^}\n]{0,200}\})?(?:[ \t]+|$)"
    r"|[ \t]++(?P<item>\*++|[0-9]++\.|-++(?: +\S{1,4}[.)])?) +|[ \t]*+(?P<term>:) +|(?P<rule>[-=]{12,}+)",
    re.MULTILINE,
)
_ARGUMENT = re.compile(r"\[((?:@<\w+>\{[^{}\n]{0,200}+\}|[^\]\\\n]|\\.)*+)\]")
_ARGUMENTS = re.compile(f"(?:{_ARGUMENT.pattern})+")
_INLINE = re.compile(r"@<(?P<name>\w*+)(?:>(?P<opening>[{$|])?)?|\\(?P<escaped>[}\]\\])|(?P<brace>[{}])")
_COMMA = re.compile(r"(?<!\\),")
_CELL = re.compile(r"[^\t\n]+")
# A backslash escapes a closing brace, and Starter lets inline commands nest.
_UNREAD_TEXT = re.compile(r"(?:\\.|@<\w+>\{[^{}\n]{0,200}+\}|[^}\n])*+\}")

_SEE_THROUGH = {"b", "i", "u", "em", "strong", "ami", "bou", "ins", "tcy", "idx", "kw", "ruby", "balloon", "weak", "B"}
_SEE_THROUGH |= {"small", "xsmall", "xxsmall", "large", "xlarge", "xxlarge", "xstrong", "xxstrong"}
_HIDDEN = {"fn", "endnote", "hidx", "comment", "raw", "embed", "nop", ""}
# Which argument of a block command is its caption, where that is not the first.
_SECOND = {"list", "listnum", "image", "indepimage", "numberlessimage", "imgtable", "table", "texequation", "program"}
_SECOND |= {"terminal", "output", "footnote", "endnote", "bibpaper"}
_UNCAPTIONED = {"raw", "embed", "comment", "label", "tsize", "olnum", "firstlinenum", "graph", "vspace", "needvspace"}
_UNCAPTIONED |= {"sideimage"}
_CONTAINERS = {"quote": "quote", "blockquote": "quote", "table": "table", "emtable": "table"}


def _end_of(opening: re.Match[str], finder: Finder) -> int | None:
    if opening[0].startswith("#@"):
        return finder.end(r"\n#@end", opening.end())
    # If another block opens first, this one is half-typed.
    closing = finder.find(r"\n//(?:(\})|[a-z]++(?:\[[^\n]*\])?\{[ \t]*+(?![^\n]))", opening.end())
    return closing.end() if closing and closing[1] else None


class _Reader:
    def __init__(self, source: str, container: str) -> None:
        self._source, self._container = source, container
        self._writer, self._finder = Writer(source), Finder(source)
        self._role: Role | None = None

    def read(self) -> Piece:
        start = 0
        while start < len(self._source):
            end = self._finder.end(r"\n|\Z", start) or len(self._source)
            start = self._line(start, end)
        return self._writer.piece(self._container)

    def _block(self, role: Role, start: int, end: int, level: int = 0) -> None:
        self._writer.begin(role, quoted=self._container == "quote", level=level)
        self._inline(start, end)
        self._role = role if role in (Role.BODY, Role.ITEM) else None

    def _line(self, start: int, end: int) -> int:
        line = _LINE.match(self._source, start, end)
        indented = self._source[start] in " \t"
        if not line and self._container == "table":
            for cell in _CELL.finditer(self._source, start, end):
                self._block(Role.CELL, cell.start() + cell[0].startswith("."), cell.end())
        elif not line and self._role is (Role.ITEM if indented else Role.BODY):
            self._inline(start, end)
        elif not line:
            self._block(Role.ITEM if indented else Role.BODY, start, end)
        elif line["comment"] is not None:
            self._writer.comment(*line.span(), line["comment"].removeprefix("#"))
            if _MARKS.match(self._source, start):
                return self._after_unread(line)
        elif line["command"]:
            return self._command(line, end)
        elif line["heading"]:
            self._container = ""
            self._block(Role.HEADING, line.end(), end, len(line["heading"]))
        elif line["item"] or line["term"]:
            self._block(Role.ITEM if line["item"] else Role.CAPTION, line.end(), end)
        elif line["closing"]:
            self._container, self._role = "", None
        return end

    def _command(self, line: re.Match[str], end: int) -> int:
        name = line["command"]
        arguments = _ARGUMENTS.match(self._source, line.end(), end)
        caption = [*_ARGUMENT.finditer(self._source, *arguments.span())][name in _SECOND :] if arguments else []
        if caption and name not in _UNCAPTIONED:
            self._block(Role.BODY if name.endswith("note") and name in _SECOND else Role.CAPTION, *caption[0].span(1))
        self._role = None
        if _MARKS.match(self._source, line.start()):
            return self._after_unread(line)
        self._container = _CONTAINERS.get(name, self._container)
        return end

    def _after_unread(self, opening: re.Match[str]) -> int:
        closing = _end_of(opening, self._finder) or len(self._source)
        return self._finder.end(r"\n|\Z", closing) or closing

    def _inline(self, start: int, end: int) -> None:
        depth = 0
        while token := _INLINE.search(self._source, start, end):
            self._writer.text(start, token.start())
            start = token.end()
            if token["escaped"]:
                self._writer.character(*token.span(), token["escaped"])
            elif token[0] == "}" and depth:
                depth -= 1
            elif token["brace"]:
                self._writer.text(*token.span())
            elif token["opening"] == "{" and token["name"] in _SEE_THROUGH - {"kw", "ruby"}:
                depth += 1
            elif token["opening"]:
                start = self._span(token, end)
        self._writer.text(start, end)

    def _span(self, token: re.Match[str], end: int) -> int:
        """An inline command whose content is not read as the sentence's own markup."""
        name, start = token["name"], token.end()
        reach = min(end, start + 2_000)
        if token["opening"] == "{":
            closing = text.end() - 1 if (text := _UNREAD_TEXT.match(self._source, start, reach)) else -1
        else:
            closing = self._source.find(token["opening"], start, reach)
        if closing < 0:
            return reach
        comma = found.start() if (found := _COMMA.search(self._source, start, closing)) else -1
        if name in _SEE_THROUGH:
            self._writer.text(start, comma if comma >= 0 and name in ("kw", "ruby") else closing)
        elif name == "href" and comma >= 0:
            self._writer.text(comma + 1, closing)
        elif name == "br":
            self._writer.character(token.start(), closing + 1, "\n")
        elif name == "del":
            self._writer.struck()
        elif name not in _HIDDEN:
            self._writer.opaque(token.start(), closing + 1)
        return closing + 1


REVIEW = Markup("review", Cutter(lambda source, state: _Reader(source, state).read(), "", _MARKS, _end_of))
