"""AsciiDoc, as Asciidoctor reads it."""

import re
from typing import NamedTuple

from analysis.markup.base import Markup, Piece
from analysis.markup.cutting import BLANK_LINES, Cutter, Finder
from analysis.markup.labels import label
from analysis.markup.writer import ENTITY, Writer
from analysis.prose import Role

_FENCE = r"-{4,99}+|\.{4,99}+|\+{4,99}+|/{4,99}+|```(?!`)"
# Each branch starts with a plain character, and not with `^`, so that the search can skip ahead.
_OPENINGS = (rf"{mark}(?<![^\n]{mark}){mark}{{3,98}}+()[ \t]*+$" for mark in map(re.escape, "-.+/"))
_MARKS = re.compile("|".join((BLANK_LINES, *_OPENINGS, r"`(?<![^\n]`)``()\w*+[ \t]*+$")), re.MULTILINE)
_LINE = re.compile(
    rf"(?:(?P<fence>{_FENCE})(?:(?<=`)\w*+)?|//(?P<comment>.*)|\[(?P<attributes>.*)\]"
    r"|(?P<delimiter>={4,}+|\*{4,}+|_{4,}+|--|[|,:!]={3,}+|\+|'''|<<<)"
    r"|ifn?def::[\w,+-]++\[(?P<conditional>.+)\]|(?P<picture>image::[^\[]*+\[.*\])"
    r"|(?P<setting>:!?\w[\w-]*+!?:(?: .*)?|[a-z]++::(?! )[^\[]*+\[.*\]))[ \t]*+$"
    r"|(?P<heading>={1,6}|#{1,6}) +|(?P<title>\.)(?=[^\s.])|(?P<quote>> )"
    r"|[ \t]*+(?P<item>(?:\*{1,5}|-|\.{1,5}|[0-9]{1,3}\.|[a-z]\.|<(?:[0-9]{1,3}|\.)>) +(?:\[[ x*]\] )?)"
    r"|(?P<admonition>NOTE|TIP|IMPORTANT|WARNING|CAUTION): +|(?P<term>[^\n:;]{1,200}+)(?::{2,4}|;;)(?=\s|$)",
    re.MULTILINE,
)
_CELL = re.compile(r"(?:(?<!\S)[0-9.+*<>^]{0,9}[adehlmsv]?)?(?<!\\)\|")
_BRACKETED = r"\[(?P<{}>(?:[^\[\]]|\[[^\[\]]{{0,200}}+\]){{0,2000}}+)\]"
_INLINE = re.compile(
    r"""(?P<quotation>"`[^`]{1,500}+`")|\(\((?P<indexed>[^()]{1,200}+)\)\)|\^(?P<raised>[^\s^]{1,40}+)\^"""
    r"|(?P<struck>\[\.?(?:line-through|del|strike)\](?P<fence>##?|\*\*?|__?)[^#*_]{1,2000}+(?P=fence))"
    r"|(?:indexterm|anchor):[\w-]{0,99}+\[[^\]]{0,200}+\]"
    r"|(?P<noun>``?[^`]{1,500}+``?|\+\+\+?[^+]{1,500}+\+\+\+?|(?<![\w+])\+[^+\s][^+\n]{0,200}+\+(?!\w)"
    r"|(?:image|icon|kbd|btn|menu|pass|stem|latexmath|asciimath):[^\s\[]{0,300}+\[[^\]]{0,500}+\])"
    rf"|footnote(?:ref)?:[\w-]{{0,40}}{_BRACKETED.format('note')}"
    r"|(?:(?:link|xref|mailto|https?|ftp):|\{[\w-]{1,60}\})[!-Z^-~]{0,500}+" + _BRACKETED.format("link") + "|"
    r"<<[^,<>]{1,200}+(?:, ?(?P<reference>[^<>]{1,500}+))?>>|(?P<attribute>\{[\w:-]{1,60}\})"
    r"|\[\[[^\[\]]{1,200}+\]\]|\(\(\([^()]{1,200}+\)\)\)|\[[\w.# -]{1,60}\](?=[#*_`])"
    rf"|(?P<entity>{ENTITY})|(?P<newline>(?<= )\+[ \t]*+$)|\\(?=[!-~])|`"
    r"|(?<![A-Za-z0-9*_#])[*_#]++(?=\S)|(?<=[^\s*_#])[*_#]++(?![A-Za-z0-9])|\*\*",
    re.MULTILINE,
)
_ALTERNATIVE = re.compile(r'(?:\[|\b(?:alt|title)=)(?:"([^"]*+)"|([^,="\]]*+)(?=[,\]]))')
_LINK_OPTIONS = re.compile(r'(?:\^|"?, ?[a-z]+=[^\]]*)\Z')
_DIAGRAMS = ("plantuml", "mermaid", "graphviz", "ditaa")
_UNREAD_STYLES = ("source", "listing", "literal", "comment", "stem", "latexmath", "asciimath", "pass", *_DIAGRAMS)
_UNDERLINED = re.compile(r"([^\W_][^\n]{0,200}?)(?<![。．\s])[ \t]*+\n(([-=~^+])\3++)[ \t]*+(?![^\n])")
_BYLINE = re.compile(r"(?:[^\s:/\[][^\n。]*+(?:\n|\Z)){1,2}(?=:|[ \t]*+(?:\n|\Z))")


class _State(NamedTuple):
    in_table: bool = False
    in_quote: bool = False


def _underlined(source: str, start: int) -> re.Match[str] | None:
    """A heading in the old style: under it is a line of its own length, give or take one."""
    title = _UNDERLINED.match(source, start)
    return title if title and abs(len(title[1]) - len(title[2])) <= 1 else None


def _end_of(opening: re.Match[str], finder: Finder) -> int | None:
    above = finder.source[max(0, opening.start() - 300) : opening.end()].split("\n")[-3:]
    starts_a_block = len(above) < 3 or above[0].strip()[:1] in ("", "[")
    if starts_a_block and _underlined("\n".join(above[-2:]), 0):
        return None
    return _closing(opening, finder)


def _closing(opening: re.Match[str], finder: Finder) -> int | None:
    fence = "```" if opening[0].startswith("`") else opening[0].rstrip()
    closing = finder.find(rf"\n{re.escape(fence)}[ \t]*(?![^\n])", opening.end())
    if not closing:
        return None
    # A fence under a blank line or `[source]`, with text right below, opens the next block: this one is half-typed.
    source = finder.source
    above = source[source.rfind("\n", 0, closing.start()) + 1 : closing.start()].strip()
    below = source[closing.end() + 1 : closing.end() + 80].partition("\n")[0].strip()
    return None if below and (not above or above.startswith("[source")) else closing.end()


class _Reader:
    def __init__(self, source: str, state: _State) -> None:
        self._source, self._state = source, state
        self._writer, self._finder = Writer(source), Finder(source)
        self._style = ""
        self._text: int | None = None
        """Where the lines start that are yet to be read as the open block's text."""
        self._in_block = False

    def read(self) -> Piece:
        start = 0
        while start < len(self._source):
            end = self._finder.end(r"\n|\Z", start) or len(self._source)
            start = max(end, self._line(start, end))
        self._flush(len(self._source))
        return self._writer.piece(self._state)

    def _flush(self, end: int) -> None:
        if self._text is not None:
            self._inline(self._text, end)
        self._text = None

    def _begin(self, role: Role, start: int, *, quoted: bool = False, level: int = 0) -> None:
        quoted = quoted or self._state.in_quote or self._style.startswith(("quote", "verse"))
        self._writer.begin(Role.CELL if self._state.in_table else role, quoted=quoted, level=level)
        self._text, self._in_block = start, True

    def _heading(self, role: Role, start: int, end: int, level: int) -> None:
        self._begin(role, start, level=level)
        self._flush(end)
        self._in_block = False

    def _line(self, start: int, end: int) -> int:
        """Read a line. A block that is no prose is passed over, and its end given."""
        line = _LINE.match(self._source, start, end)
        kind = line.lastgroup if line else None
        if self._state.in_table and kind in (None, "term") and _CELL.search(self._source, start, end):
            self._text = start if self._text is None else self._text
            for bar in _CELL.finditer(self._source, start, end):
                self._flush(bar.start())
                self._begin(Role.CELL, bar.end())
        elif line and not (self._in_block and kind in ("title", "admonition")):
            self._flush(start)
            return self._marked(line, end)
        elif self._in_block:
            self._text = start if self._text is None else self._text
        elif self._style.startswith(_UNREAD_STYLES) or (self._source[start] in " \t" and not self._state.in_table):
            return self._finder.end(r"\n[ \t]*\n", start - 1) or len(self._source)
        elif title := _underlined(self._source, start):
            self._heading(Role.HEADING, *title.span(1), level="=-~^+".index(title[3]) + 1)
            return self._finder.end(r"\n|\Z", title.end()) or title.end()
        else:
            self._begin(Role.BODY, start)
        return end

    def _marked(self, line: re.Match[str], end: int) -> int:
        kind = line.lastgroup
        if kind == "comment":
            self._writer.comment(*line.span(), line["comment"])
            return end
        if kind == "conditional":
            if not line[kind].startswith(":") and "::" not in line[kind]:
                self._conditional(*line.span(kind))
            return end
        if kind == "quote" and self._in_block:
            self._text = line.end()
            return end
        self._in_block = False
        if kind == "fence":
            self._style = ""
            end = _closing(line, self._finder) or len(self._source)
            if line[0].startswith("/"):
                self._writer.comment(line.start(), end, self._source[line.end() : end].strip("/ \n"))
        elif kind == "attributes":
            self._style = line["attributes"] if not line["attributes"].startswith("[") else self._style
        elif kind == "delimiter":
            in_table, in_quote = self._state
            self._state = _State(in_table ^ (line[0][1:2] == "=" != line[0][0]), in_quote ^ line[0].startswith("_"))
            if line[0].startswith("--") and self._style.startswith(_UNREAD_STYLES):
                end = self._finder.end(r"\n--[ \t]*\n", end - 1) or len(self._source)
            self._style = ""
        elif kind in ("heading", "title"):
            # A heading ends the blocks that were left open by mistake.
            self._state = _State() if line["heading"] else self._state
            marks = line["heading"] or ""
            stop = line.end() + len(self._source[line.end() : end].rstrip().removesuffix(f" {marks}"))
            self._heading(Role.HEADING if marks else Role.CAPTION, line.end(), stop, level=len(marks))
            # The author and the revision stand under the document's title.
            if marks == "=" and (byline := _BYLINE.match(self._source, end)):
                end = byline.end()
        elif kind == "term":
            self._begin(Role.CAPTION, line.start())
            self._flush(line.end("term"))
            self._begin(Role.ITEM, line.end())
        elif kind == "picture":
            self._alternative(*line.span())
        elif kind == "setting":
            if line[0].rstrip().endswith(" \\"):
                end = self._finder.end(r"[^\\\s][ \t]*+\n", end) or len(self._source)
        else:
            self._begin(Role.ITEM if kind == "item" else Role.BODY, line.end(), quoted=kind == "quote")
        return end

    def _conditional(self, start: int, end: int) -> None:
        """Such lines are often alternatives to each other, so each is read by itself."""
        self._writer.interrupt()
        self._inline(start, end)
        self._writer.resume()

    def _alternative(self, start: int, end: int) -> None:
        for text in _ALTERNATIVE.finditer(self._source, start, end):
            self._writer.add(label(self._source, *text.span(text.lastindex or 0)))

    def _inline(self, start: int, end: int) -> None:
        writer = self._writer
        for token in _INLINE.finditer(self._source, start, end):
            writer.text(start, token.start())
            start, kind = token.end(), token.lastgroup
            if kind == "note":
                writer.interrupt()
                self._inline(*token.span(kind))
                writer.resume()
            elif kind in ("indexed", "raised"):
                writer.text(*token.span(kind))
            elif kind == "quotation":
                writer.character(token.start(), token.start() + 2, "“")
                writer.text(token.start() + 2, start - 2)
                writer.character(start - 2, start, "”")
            elif kind in ("link", "reference") and token[kind]:
                options = _LINK_OPTIONS.search(self._source, *token.span(kind))
                self._inline(
                    token.start(kind) + token[kind].startswith('"'), options.start() if options else token.end(kind)
                )
            elif kind == "struck":
                writer.struck()
            elif kind == "entity":
                writer.entity(*token.span())
            elif kind == "newline":
                writer.character(*token.span(), "\n")
            elif kind or token[0].startswith("<<"):
                writer.opaque(*token.span())
                if token[0].startswith("image:"):
                    self._alternative(*token.span())
        writer.text(start, end)


_CUTTER = Cutter(lambda source, state: _Reader(source, state).read(), _State(), _MARKS, _end_of)
ASCIIDOC = Markup("asciidoc", _CUTTER)
