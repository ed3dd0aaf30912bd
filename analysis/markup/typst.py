"""Typst: markup, with code inside it and content blocks inside that."""

import re
from typing import NamedTuple

from analysis.markup.base import Markup, Piece
from analysis.markup.cutting import BLANK_LINES, Cutter, Finder
from analysis.markup.labels import label
from analysis.markup.writer import Writer
from analysis.prose import URL, Role
from analysis.script import JAPANESE

# Displayed maths may hold blank lines.
_DISPLAY = rf'\$(?<!\S\$)(\s(?:[^$"`{JAPANESE}]|"[^"\n]{{0,99}}+"){{0,2000}}+\$)'
_MARKS = re.compile(rf"{BLANK_LINES}|`(``++|[^`\n]*+`)|/(?:(\*)|(/[^\n]*+))|\"([^\"\n]*+\")|{_DISPLAY}")
_EITHER = r"(?P<comment>//[^\n]*+|/\*)|(?P<raw>`++)|(?P<maths>\$)"
_NAME = r"[^\W\d][\w-]*+"
_REFERENCE = r"@(?=\w)(?:[A-Za-z0-9_:.-]|(?<=[@:_-])\w++)+(?<![:.])(?:\[[^\[\]\n]{0,99}+\])?"
_MARKUP = re.compile(
    rf"(?P<noun>{URL.pattern}|{_REFERENCE})|{_EITHER}"
    r"|(?P<escape>\\(?:u\{\w{1,6}\}|\S)?)|#(?P<statement>let|set|show|import|include)\b"
    r"|#(?:if|for|while|context)\b(?P<condition>[^\[{\n]{0,300}+)"
    rf"|#(?P<call>[A-Za-z_][A-Za-z0-9_-]*+(?:\.[A-Za-z_][A-Za-z0-9_-]*+)*+|{_NAME}(?=[(\[;])|(?=[(\[{{]))"
    r"|(?P<bracket>[\[\]])|(?:^|(?<=\[))[ \t]*+(?P<marker>=++|[-+]|[0-9]{1,3}\.|/)[ \t]++|(?P<blank>\n[ \t]*+(?=\n))"
    r"|(?P<space>~)|<[\w:.-]{1,99}>|(?<![A-Za-z0-9])[*_]|[*_](?![A-Za-z0-9])|#|(?P<newline>\n)",
    re.MULTILINE,
)
_CODE = re.compile(rf'{_EITHER}|"(?:[^"\\\n]|\\.)*+"?|(?P<opening>[(\[{{])|(?P<closing>[)\]}}])|(?P<end>[\n;])')
_STRUCK = re.compile(r"(?:\([^()]{0,200}+\))?\[(?:[^\[\]]|\[[^\[\]]*+\]){0,2000}+\]|\([^()]{0,2000}+\)")
_ELSE = re.compile(r" *else\b[^\[{\n]{0,300}+")
_METHOD = re.compile(r"(?:\.[a-z][a-z0-9-]*+)++")
_NAME_BEFORE = re.compile(r"(?<![a-z-])([a-z]+)(?:\.[a-z]+)?:? ?\Z")
# Code is never unindented Japanese or a heading: if a piece starts so, a bracket above is yet to be closed.
_PROSE_AGAIN = re.compile(f"=+ |[{JAPANESE}]")
_HIDDEN = {"h", "v", "pagebreak", "colbreak", "label", "pause", "cite", "index", "metadata"}
_BLOCKS = {"align", "figure", "table", "grid", "outline", "bibliography", "line"}
_ROLES = {"table": Role.CELL, "grid": Role.CELL, "caption": Role.CAPTION, "title": Role.HEADING, "list": Role.ITEM}
# Brackets open further out than this are forgotten from piece to piece, which keeps the state small.
_REMEMBERED = 32


class _Open(NamedTuple):
    kind: str
    """Code: `(`, `{` or `statement`. Content: `inline` in the sentence, `apart` from it, or a mere `bracket`."""
    name: str = ""
    """The function that is called."""

    @property
    def is_code(self) -> bool:
        return self.kind in ("(", "{", "statement")


def _closing(opening: str) -> str:
    return r"\*/" if opening == "/*" else r"(?<!\\)\$" if opening == "$" else opening[:20]


def _end_of(opening: re.Match[str], finder: Finder) -> int | None:
    is_fence = opening[0].startswith("```")
    return finder.end(_closing(opening[0]), opening.end()) if is_fence or opening[2] else None


class _Reader:
    def __init__(self, source: str, state: tuple[_Open, ...]) -> None:
        self._source = source
        self._writer, self._finder = Writer(source), Finder(source)
        self._open = [] if state and state[-1].is_code and _PROSE_AGAIN.match(source) else list(state)
        self._quoted = any(one.name == "quote" for one in self._open)
        self._writer.begin(quoted=self._quoted)
        self._in_heading = self._in_item = False
        self._call = 0
        """Where the call that is being passed over starts, or the last content inside it ends."""

    def read(self) -> Piece:
        done = 0
        while done < len(self._source):
            done = self._code(done) if self._open and self._open[-1].is_code else self._markup(done)
        return self._writer.piece(tuple(self._open[-_REMEMBERED:]))

    def _verbatim(self, token: re.Match[str]) -> int:
        """The end of a comment, raw text or maths."""
        start, end = token.span()
        if not token[0].startswith("//") and token[0] != "``":
            # A half-typed fence or comment takes its piece; half-typed maths ends where the Japanese starts again.
            otherwise = rf"(?=[{JAPANESE}])|\Z" if len(token[0]) == 1 else r"\Z"
            end = self._finder.end(_closing(token[0]), end) or self._finder.end(otherwise, end) or end
        if token["comment"]:
            self._writer.comment(start, end, self._source[start + 2 : end].removesuffix("*/"))
        return end

    def _code(self, done: int) -> int:
        if not (token := _CODE.search(self._source, done)):
            return len(self._source)
        inside = self._open[-1]
        if token.lastgroup in ("comment", "raw", "maths"):
            return self._verbatim(token)
        before = _NAME_BEFORE.search(self._source, max(done, token.start() - 20), token.start())
        if token[0].startswith('"') and before and before[1] in ("alt", "caption", "title"):
            self._writer.add(label(self._source, token.start() + 1, token.end() - 1))
        elif token["opening"]:
            name = before[1] if before and before[1] in (*_ROLES, "quote") else inside.name
            if token[0] == "[":
                self._apart(name, _ROLES.get(name, Role.BODY))
            else:
                self._open.append(_Open(token[0], name))
        elif inside.kind == "statement" and (token["end"] or token["closing"]):
            self._open.pop()
            return token.end() if token[0] == ";" else token.start()
        elif token["closing"]:
            self._open.pop()
            if not (self._open and self._open[-1].is_code):
                onward = (_ELSE if token[0] == "}" else _METHOD).match(self._source, token.end())
                return self._arguments(inside.name, self._call, (onward or token).end())
        return token.end()

    def _apart(self, name: str, role: Role) -> None:
        self._open.append(_Open("apart", name))
        self._writer.interrupt(role, quoted=name == "quote", level=int(role is Role.HEADING))

    def _arguments(self, name: str, start: int, offset: int) -> int:
        """What follows the name of a call from markup, or its parentheses."""
        following = self._source[offset : offset + 1]
        if following in ("(", "{"):
            self._open.append(_Open(following, name))
        elif following == "[" and name in ("footnote", "quote", "heading", "ruby", "align"):
            self._apart(name, Role.HEADING if name == "heading" else Role.CAPTION if name == "ruby" else Role.BODY)
        elif following == "[":
            self._open.append(_Open("inline", name))
            if self._source[offset + 1 : offset + 3].lstrip(" ").startswith("\n"):
                self._writer.cut()
        else:
            if name in _BLOCKS:
                self._writer.cut()
            elif name not in _HIDDEN:
                self._writer.opaque(start, offset)
            return offset + (following == ";")
        return offset + 1

    def _close(self, start: int, end: int) -> int:
        closed = self._open.pop() if self._open else _Open("inline")
        if closed.kind == "bracket":
            self._writer.text(start, end)
            return end
        if closed.kind == "apart":
            self._writer.resume()
        if self._open and self._open[-1].is_code:
            self._call = end
            return end
        end = otherwise.end() if (otherwise := _ELSE.match(self._source, end)) else end
        if self._source.startswith("[", end):
            if closed.kind == "inline":
                self._writer.cut()
            return self._arguments("" if closed.name == "ruby" else closed.name, start, end)
        if closed.kind == "inline" and self._source[max(0, start - 80) : start].rstrip(" \t").endswith("\n"):
            self._writer.cut()
        return end

    def _markup(self, done: int) -> int:
        token = _MARKUP.search(self._source, done)
        self._writer.text(done, token.start() if token else len(self._source))
        if not token:
            return len(self._source)
        kind, (start, end) = token.lastgroup, token.span()
        if kind in ("comment", "raw", "maths"):
            end = self._verbatim(token)
        if kind == "maths" and self._source[start + 1 : start + 2].isspace():
            self._writer.formula(start, end)
        elif token["call"] == "strike" and (struck := _STRUCK.match(self._source, end)):
            self._writer.struck()
            return struck.end()
        elif kind in ("noun", "raw", "maths") or (kind == "escape" and end - start > 2):
            self._writer.opaque(start, end)
        elif kind in ("escape", "space"):
            self._writer.character(start, end, " " if kind == "space" else token[0][1:] or "\n")
        elif kind == "statement":
            self._open.append(_Open("statement"))
        elif kind in ("call", "condition"):
            self._call = start
            return self._arguments(token["call"] or "", start, end)
        elif token[0] == "]":
            return self._close(start, end)
        elif kind == "bracket":
            self._open.append(_Open("bracket"))
            self._writer.text(start, end)
        elif kind in ("marker", "blank", "newline"):
            self._layout(token)
        return end

    def _layout(self, token: re.Match[str]) -> None:
        marker = token["marker"] or ""
        if marker.startswith("="):
            self._writer.begin(Role.HEADING, quoted=self._quoted, level=len(marker))
            self._in_heading = True
        elif marker:
            self._writer.begin(Role.ITEM, quoted=self._quoted)
            self._in_item = True
        elif (
            token["blank"]
            or self._in_heading
            or (self._in_item and not self._source.startswith((" ", "\t"), token.end()))
        ):
            self._writer.begin(quoted=self._quoted)
            self._in_heading = self._in_item = False
        else:
            self._writer.text(*token.span())


TYPST = Markup("typst", Cutter(lambda source, state: _Reader(source, state).read(), (), _MARKS, _end_of))
