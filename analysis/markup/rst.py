"""reStructuredText, with Sphinx's directives and roles."""

import re
from typing import NamedTuple

from analysis.limits import check_nesting
from analysis.markup import directives
from analysis.markup.base import Markup, Piece
from analysis.markup.cutting import BLANK_LINES, Cutter
from analysis.markup.rst_inline import read_inline
from analysis.markup.writer import Writer
from analysis.prose import Role

_LINE = re.compile(r"^([ \t]*+)([^\n]*[^ \t\n])", re.MULTILINE)
_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1++")
_DIRECTIVE = re.compile(r"\.\. +(?:\|[^|]+\| +)?([\w:.+-]+?) ?::(?: +|$)")
_FOOTNOTE = re.compile(r"\.\. +\[[^\]\s]+\](?: +|$)")
_ITEM = re.compile(
    r"(?:[-*+•]|\(?(?:[0-9]{1,3}|[#A-Za-z])[.)]|:[^:`\s][^:`]{0,60}:|\|"
    # A program's option, in a list of them.
    r"|--?[A-Za-z][!-~]*+(?: [!-~]++)*+(?=  ))(?:[ \t]+|$)"
)
_OPTION = re.compile(r":([\w-]+):(?: +|$)")
_GRID_BORDER = re.compile(r"\+[-=][-=+]+\+")
_SIMPLE_BORDER = re.compile(r"==+(?: +==+)++")
_GRID_CELL = re.compile(r"(?<=[|+])[^|]*+(?=\|)")
_CELL_BULLET = re.compile(r" *+[-*] +(?=\S)")
_SIMPLE_CELL = re.compile(r"\S++(?: \S++)*+")
_CSV_CELL = re.compile(r'(?<=")[^",][^"]*+|[^",\s][^",]*+')

_BODIES = {"list-table": "cells", "csv-table": "csv", "figure": "caption"}
_ROLES = {"item": Role.ITEM, "cells": Role.CELL, "caption": Role.CAPTION}


class _State(NamedTuple):
    within: tuple[tuple[int, str], ...] = ()
    """The open constructs: each holds the lines that are indented further than its number."""
    adornments: tuple[str, ...] = ()
    """The styles of heading in the order met, which gives their levels."""
    margin: int | None = None
    """The indent of the paragraph before, if an indented one after it would be a block quote."""


class _Line(NamedTuple):
    indent: int
    start: int
    end: int
    text: str


class _Reader:
    """Reads the lines between two blank ones."""

    def __init__(self, source: str, state: _State) -> None:
        self._writer = Writer(source)
        self._lines = [_Line(len(m[1].expandtabs()), *m.span(2), m[2]) for m in _LINE.finditer(source)]
        self._within, self._adornments, self._margin = list(state.within), state.adornments, state.margin

    def read(self) -> Piece:
        number = 0
        while number < len(self._lines):
            line = self._lines[number]
            while self._within and line.indent <= self._within[-1][0]:
                self._within.pop()
            number = self._construct(number, line, self._within[-1][1] if self._within else "")
        return self._writer.piece(_State(tuple(self._within), self._adornments, self._margin))

    def _open(self, indent: int, kind: str) -> None:
        self._within.append((indent, kind))
        check_nesting(len(self._within))

    def _block(self, role: Role | None, *spans: tuple[int, int], level: int = 0) -> None:
        kinds = [kind for _, kind in self._within]
        role = role or next((_ROLES[kind] for kind in ("cells", "caption", "item") if kind in kinds), Role.BODY)
        self._writer.begin(role, quoted="quote" in kinds, level=level)
        for span in spans:
            read_inline(self._writer, *span)

    def _construct(self, number: int, line: _Line, container: str) -> int:
        """Read what starts on this line, and say which line comes next."""
        if container == "unread":
            return number + 1
        margin, self._margin = self._margin, None
        if container in ("csv", "simple") or _SIMPLE_BORDER.fullmatch(line.text):
            return self._row(number, line, container)
        if line.text.startswith((".. ", "__ ")) or line.text == "..":
            return self._explicit(number, line)
        if line.text.startswith(">>> "):
            return len(self._lines)
        if _GRID_BORDER.fullmatch(line.text):
            return self._grid_row(number + 1)
        if after := self._heading(number, line):
            return after
        if _ITEM.match(line.text):
            while item := _ITEM.match(self._writer.source, line.start, line.end):
                self._open(line.indent, "verse" if item[0][0] == "|" else "item")
                width = min(len(item[0]), 2) if item[0][0] == ":" else len(item[0])
                line = _Line(line.indent + width, item.end(), line.end, "")
            return self._paragraph(number, line.start, self._within[-1][0] + 1, line.indent)
        if margin is not None and line.indent > margin and not number:
            self._open(margin, "quote")
        return self._paragraph(number, line.start, line.indent, line.indent, exactly=True)

    def _paragraph(self, number: int, start: int, least: int, margin: int, *, exactly: bool = False) -> int:
        """From `start` through the following lines that are indented by `least` or more."""
        lines, first = self._lines, number
        number += 1
        while number < len(lines) and lines[number].indent >= least:
            if lines[number].indent > least if exactly else _ITEM.match(lines[number].text):
                break
            number += 1
        end = lines[number - 1].end
        literal = self._writer.source.endswith("::", start, end)
        is_term = exactly and number == first + 1 < len(lines) and lines[number].indent > least
        # One colon is printed, unless the sentence has ended without it.
        unprinted = 2 if literal and self._writer.source[end - 3 : end - 2] in " \n。．：" else literal
        self._block(Role.CAPTION if is_term else None, (start, end - unprinted))
        if literal or is_term:
            self._open(margin, "unread" if literal else "item")
        else:
            self._margin = margin
        return number

    def _heading(self, number: int, line: _Line) -> int | None:
        overlined = _ADORNMENT.fullmatch(line.text) is not None and line.text != "::"
        title, *rest = self._lines[number + overlined : number + overlined + 2] or [line]
        if not (rest and rest[0].indent == line.indent and _ADORNMENT.fullmatch(rest[0].text) and rest[0].text != "::"):
            return number + 1 if overlined else None
        style = rest[0].text[: 1 + overlined]
        self._adornments += (style,) * (style not in self._adornments)
        self._block(Role.HEADING, (title.start, title.end), level=self._adornments.index(style) + 1)
        return number + overlined + 2

    def _explicit(self, number: int, line: _Line) -> int:
        if footnote := _FOOTNOTE.match(line.text):
            self._open(line.indent, "body")
            return self._paragraph(number, line.start + footnote.end(), line.indent + 1, line.indent + footnote.end())
        if not (directive := _DIRECTIVE.match(line.text)):
            self._writer.comment(line.start, line.end, line.text[2:])
            if line.text != ".." or number + 1 < len(self._lines):
                self._open(line.indent, "unread")
            return number + 1
        name, argument = directive[1].lower(), (line.start + directive.end(), line.end)
        kind = "quote" if name in directives.QUOTING else _BODIES.get(name, "body")
        self._open(line.indent, "unread" if directives.is_code(name) else kind)
        if name in directives.VERSIONED:
            argument = line.end - len(line.text[directive.end() :].partition(" ")[2]), line.end
        if name in directives.SAYING | directives.VERSIONED and argument[0] < line.end:
            after = self._paragraph(number, argument[0], line.indent + 1, line.indent + 3)
            self._margin = None
            return after
        if name in directives.TITLED:
            self._block(Role.CAPTION, argument)
        # A signature may go on in the lines below, aligned with the first.
        return self._options(number + 1, line.indent, line.indent + directive.end() - 1)

    def _options(self, number: int, indent: int, hanging: int) -> int:
        """Pass over a directive's options. A line indented beyond `hanging` goes on with the one above."""
        while number < len(self._lines) and (line := self._lines[number]).indent > indent:
            if option := _OPTION.match(line.text):
                hanging, value = line.indent, (line.start + option.end(), line.end)
                if option[1] in ("caption", "alt"):
                    self._block(Role.CAPTION if option[1] == "caption" else Role.LABEL, (value[0], self._end(number)))
                for cell in _CSV_CELL.finditer(self._writer.source, *value) if option[1] == "header" else ():
                    self._block(Role.CELL, cell.span())
            elif line.indent <= hanging:
                break
            number += 1
        return number

    def _end(self, number: int) -> int:
        """Of a line with those that hang under it."""
        lines, indent = self._lines, self._lines[number].indent
        return lines[next((n for n in range(number + 1, len(lines)) if lines[n].indent <= indent), len(lines)) - 1].end

    def _row(self, number: int, line: _Line, container: str) -> int:
        if _SIMPLE_BORDER.fullmatch(line.text):
            if container != "simple":
                self._open(line.indent - 1, "simple")
            elif number + 1 == len(self._lines):
                self._within.pop()
            return number + 1
        if not line.text.strip("- "):
            return number + 1
        # A table that is still being typed has no bottom border.
        if container == "simple" and not number and "  " not in line.text and line.indent == self._within[-1][0] + 1:
            self._within.pop()
            return number
        for cell in (_CSV_CELL if container == "csv" else _SIMPLE_CELL).finditer(self._writer.source, *line[1:3]):
            self._block(Role.CELL, cell.span())
        return number + 1

    def _grid_row(self, number: int) -> int:
        """A cell's text runs down its column."""
        columns: list[list[tuple[int, int]]] = []
        while number < len(self._lines) and (line := self._lines[number]).text.startswith("|"):
            cells = [cell.span() for cell in _GRID_CELL.finditer(self._writer.source, line.start, line.end)]
            if columns and len(cells) != len(columns):
                break
            columns = columns or [[] for _ in cells]
            for column, cell in zip(columns, cells, strict=True):
                column.append(cell)
            number += 1
        for column in columns:
            self._block(Role.CELL)
            for start, end in column:
                bullet = _CELL_BULLET.match(self._writer.source, start, end)
                if bullet or not self._writer.source[start:end].strip():
                    self._block(Role.CELL)
                read_inline(self._writer, bullet.end() if bullet else start, end)
        return number


_CUTTER = Cutter(lambda source, state: _Reader(source, state).read(), _State(), re.compile(BLANK_LINES))
RST = Markup("rst", _CUTTER)
