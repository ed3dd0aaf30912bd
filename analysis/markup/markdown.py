"""Markdown: CommonMark with GFM tables, front matter, footnotes, maths and `:::` blocks."""

import re
from bisect import bisect_right
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.rules_block.table import escapedSplit
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin

from analysis.limits import DEEPEST_NESTING, LONGEST_PARAGRAPH, check_nesting
from analysis.markup import front_matter, markdown_blocks, markdown_inline
from analysis.markup.base import LINE_END, Comment, Markup, Memo, Piece
from analysis.markup.cutting import Finder, after_front_matter, unix
from analysis.markup.labels import IN_QUOTES, in_attributes, is_prose
from analysis.markup.markdown_inline import BRACKETED, CALLOUT, Kind
from analysis.markup.resuming import Stretch
from analysis.prose import Block, BlockBuilder, Role
from analysis.span import Span

# An unindented line after a blank one starts afresh, as does an item or a heading: only a fence, maths or raw HTML
# can go on through it.
_BLANK_LINE = re.compile(r"\n[ \t]*+\n(?=[^ \t\n])")
_PIECE_END = re.compile(r"\n(?:[ \t]*+\n(?=[^ \t\n])|(?=(?:[-*+]|#{1,6}|[0-9]{1,2}\.) [^ \n]))")
_TABLE = re.compile(r"\|[^\n]*+\n(\|[-:| \t]++\n)(?:\|[^\n]*+\n?)*+\s*+")
_RAW_HTML = re.compile(r"\s*<(?:(!--)|(script|pre|style|textarea)\b)", re.IGNORECASE)
_DEFINITION = re.compile(r"\n\[([^\[\]\n^]{1,300}+)\]:")
_SPREAD_COMMENT = re.compile(
    r"%%(?:[^%]|%(?!%)){1,2000}+%%|<!--(?:[^<-]|-(?!->)){1,2000}+-->"
    r"|\{%-? *comment *-?%\}(?:[^{]|\{(?!%)){1,2000}+\{%-? *endcomment *-?%\}"
)
_ENDS_IN_TEXT = re.compile(r"[^\x00-\x7f「『（] ?\Z|[a-z][.!?] \Z")
_TASK_BOX = re.compile(r"\[[ xX]\] +")
_ROLES = {"heading": Role.HEADING, "th": Role.CELL, "td": Role.CELL, "caption": Role.CAPTION, "label": Role.LABEL}
_CALLOUT = re.compile(rf"[^>\r\n]*+[> \t]*+(?:{CALLOUT})")
_PICTURE = re.compile(r"""!\[((?:[^\[\]]|\[[^\[\]]*+\])*+)\](?:\([^"]*?\s"([^"]*+)"\))?""")


class _End(NamedTuple):
    awaits: str = ""
    """The pattern of the closing mark of a construct that is still open at the end of a piece."""
    doubtful: int | None = None
    """Where the first fence opens whose closing one looks like the start of another block."""


def new_parser() -> MarkdownIt:
    # markdown-it drops what is nested deeper than its limit without a word, so ours must come first.
    parser = MarkdownIt("commonmark", {"maxNesting": DEEPEST_NESTING + 3}).enable(["table", "strikethrough"])
    parser.use(dollarmath_plugin, allow_space=True, allow_digits=False, double_inline=True)
    parser.use(footnote_plugin, inline=False, move_to_end=False).disable("footnote_ref")
    markdown_blocks.add_to(parser)
    parser.core.ruler.enableOnly(["normalize", "block"])
    markdown_inline.note_positions(parser)
    return parser


_parser = cache(new_parser)


class _Reader:
    """Reads one piece of Markdown, finding each block's text again in the source."""

    def __init__(self, source: str, parser: MarkdownIt, labels: frozenset[str]) -> None:
        self._source, self._parser, self._labels = source, parser, labels
        self._searched = source.replace("\0", "\ufffd")
        self._lines = [0, *(match.end() for match in LINE_END.finditer(source)), len(source)]
        self._done = 0
        self._blocks: list[Block | None] = []
        self._comments: list[Comment] = []
        self._inner: list[int] = []
        self._outer: list[int] = []
        """Where stretches of the content that is being read start: in that content, and in the source."""

    def read(self) -> Piece:
        within: list[Token] = []
        tokens = self._parser.parse(self._source)
        for token in tokens:
            if token.nesting == 1:
                within.append(token)
                check_nesting(len(within))
            elif token.nesting == -1:
                within.pop()
            elif token.type in ("inline", "html_block") and token.map:
                self._block(token.content, token.map[0], within)
            elif token.type == "tag" and token.map:
                self._blocks += in_attributes(self._source, *(self._lines[line] for line in token.map))
        awaits = self._awaited(tokens[-1]) if tokens else ""
        doubtful = next((self._lines[t.map[0]] for t in tokens if t.map and self._closes_doubtfully(t)), None)
        blocks = sorted(filter(None, self._blocks), key=lambda block: block.runs[0].start)
        return Piece(tuple(blocks), tuple(self._comments), _End(awaits, doubtful))

    def _closes_doubtfully(self, token: Token) -> bool:
        """Whether it is a fence that is closed under a blank line and with text right below."""
        if token.type != "fence" or token.level or not token.map or not token.content.endswith("\n\n"):
            return False
        below = self._lines[token.map[1] : token.map[1] + 2]
        return self._source[below[0] : below[-1]].strip() != ""

    def _awaited(self, last: Token) -> str:
        if last.type == "raw":
            return last.info
        if last.type == "fence" and last.map:
            closing = self._source[self._lines[last.map[1] - 1] : self._lines[last.map[1]]].strip()
            closed = last.map[1] - last.map[0] > 1 and closing.startswith(last.markup) and len(set(closing)) == 1
            return "" if closed else last.markup
        if last.type == "html_block" and (raw := _RAW_HTML.match(last.content)):
            closing = "-->" if raw[1] else f"</{raw[2]}>"
            return "" if closing in last.content else closing
        opens_maths = re.search(r"(?:^|[\r\n])\$\$", self._source) and self._source.count("$$") % 2
        return r"\$\$" if opens_maths and last.type != "fence" else ""

    def _locate(self, content: str, line: int) -> None:
        inner, outer, offset = [], [], 0
        for number, text in enumerate(content.rstrip("\n").split("\n"), line):
            self._done = max(self._done, self._lines[number])
            whole = text.lstrip(" \t")
            # A table cell has lost the backslash of each escaped bar.
            parts = [whole] if self._searched.find(whole, self._done, self._lines[number + 1]) >= 0 else None
            at = offset + len(text) - len(whole)
            for part in parts or re.split(r"(?=\|)", whole):
                self._done = max(self._done, self._searched.find(part, self._done, self._lines[number + 1]))
                inner.append(at)
                outer.append(self._done)
                at, self._done = at + len(part), self._done + len(part)
            offset += len(text) + 1
        self._inner, self._outer = [*inner, len(content)], outer

    def _place(self, offset: int) -> int:
        n = min(max(0, bisect_right(self._inner, offset) - 1), len(self._outer) - 1)
        return self._outer[n] + max(0, offset - self._inner[n])

    def _take(self, builder: BlockBuilder, start: int, end: int) -> None:
        while start < end:
            stop = min(end, self._inner[bisect_right(self._inner, start)])
            builder.padded(self._place(start), self._place(start) + stop - start)
            start = stop

    def _inline(self, text: str, origin: int, done: int) -> BlockBuilder:
        """Read the part of the content that starts at `origin`, from `done` on."""
        builder = BlockBuilder(self._source)
        for event in markdown_inline.events(self._parser, text, self._labels):
            start, end, kind = origin + event.start, origin + event.end, event.kind
            self._take(builder, done, start)
            span = Span(self._place(start), max(self._place(start), self._place(end - 1)) + 1)
            if kind is Kind.CHARACTER:
                builder.character(*span, event.text)
            elif kind is Kind.WRAP:
                builder.wrap(*span)
            elif kind is Kind.FORMULA:
                builder.formula(*span)
            elif kind is Kind.STRUCK:
                builder.struck()
            elif kind is Kind.COMMENT:
                self._comments.append(Comment(span, event.text))
            if kind in (Kind.CHARACTER, Kind.HIDDEN):
                self._read_labels(text[event.start : event.end], start, span)
            done = max(done, end)
        self._take(builder, done, origin + len(text))
        return builder

    def _read_labels(self, markup: str, origin: int, span: Span) -> None:
        """The alternative text and title of a picture, and the attributes of a tag."""
        if markup.startswith(("<", "{")):
            self._blocks += in_attributes(self._source, span.start, min(span.end, self._end_of_tag(markup, origin)))
        elif (picture := _PICTURE.match(markup)) and not markup.startswith("![["):
            for group in (group for group in (1, 2) if is_prose(picture[group] or "")):
                start = origin + picture.start(group)
                block = self._inline(picture[group], start, start).build(Role.LABEL)
                self._blocks.append(block.within(IN_QUOTES) if block and group == 2 else block)

    def _end_of_tag(self, markup: str, origin: int) -> int:
        """An element that is no prose comes with its content, where an attribute is only text."""
        return self._place(origin + (markup.find(">") + 1 if markup.endswith(">") and "</" in markup else len(markup)))

    def _block(self, content: str, line: int, within: list[Token]) -> None:
        self._locate(content, line)
        names = [token.type.removesuffix("_open") for token in within]
        box = _TASK_BOX.match(content) if "list_item" in names else None
        builder = self._inline(content.rstrip(), 0, box.end() if box else self._inner[0])
        role = next(
            (_ROLES[name] for name in names if name in _ROLES), Role.ITEM if "list_item" in names else Role.BODY
        )
        level = int(within[-1].tag[1]) if role is Role.HEADING else 0
        quotes = [token.map[0] for token in within if token.type == "blockquote_open" and token.map]
        quoted = not all(_CALLOUT.match(self._source, self._lines[line]) for line in quotes)
        quoted = quoted or "epigraph" in names or content.startswith("<blockquote")
        block = builder.build(role, quoted=quoted, level=level)
        self._blocks.append(block.within(IN_QUOTES) if block and role is Role.LABEL else block)


Parser = Callable[[], MarkdownIt]


def _piece(source: str, parser: Parser, labels: frozenset[str]) -> Piece:
    return _Reader(source, parser(), labels).read()


def _row(row: str, parser: Parser, labels: frozenset[str]) -> Piece:
    """A row of a long table, read as the header of a table of its own."""
    cells = escapedSplit(row.strip())
    return _piece(row + "\n" + "|-" * (len(cells) - 1 - (cells[-1] == "")) + "|", parser, labels)


def _pieces(source: str, lines: str, start: int, stop: int, memo: Memo, parser: Parser) -> list[tuple[int, Piece]]:
    """`lines` is the source with LF line ends."""
    finder = Finder(lines[:stop])
    labels = frozenset(label.casefold() for label in (_DEFINITION.findall("\n" + lines) if "]" in lines else ()))

    def read(text: str, reader: Callable[..., Piece] = _piece) -> Piece:
        # A piece depends only on the labels that it uses, so a new definition does not parse all the others again.
        used = (label.casefold() for label in BRACKETED.findall(text)) if labels and "[" in text else ()
        return memo.piece(text, reader, parser, labels.intersection(used))

    def end_after(offset: int, pattern: re.Pattern[str] = _PIECE_END) -> int:
        return match.end() if (match := pattern.search(lines, offset, stop)) else stop

    def stretch(start: int) -> Stretch[Piece]:
        end = end_after(start)
        if end - start > LONGEST_PARAGRAPH and (table := _TABLE.fullmatch(lines, start, end)):
            rows = (row for row in re.finditer(r"\|[^\n]*", table[0]) if start + row.start() != table.start(1))
            return Stretch(end - start, [(row.start(), read(row[0], _row)) for row in rows])
        piece = read(source[start:end])
        while piece.state.awaits and (closing := finder.find(piece.state.awaits, end)):
            # Growing by half at least keeps the work linear when the marks never pair up.
            end = end_after(max(closing.start(), start + (end - start) * 3 // 2))
            piece = read(source[start:end])
        is_unclosed = bool(piece.state.awaits)
        if is_unclosed and end < stop:
            # An opening mark that nothing closes is half-typed. It takes its own lines, and not the rest of the file.
            end = end_after(max(start, lines.rfind("\n", start, end - 1)), _BLANK_LINE)
            piece = read(source[start:end])
        return Stretch(end - start, ((0, piece),), searched_on=is_unclosed)

    return memo.scan(source[:stop], start, stretch, parser, labels, stop == len(source))


def _body(source: str, lines: str, memo: Memo, parser: Parser) -> list[tuple[int, Piece]]:
    start = after_front_matter(lines)
    pieces = _pieces(source, lines, start, len(source), memo, parser)
    if not any(awaits.startswith(("``", "~")) for _, piece in pieces if (awaits := piece.state.awaits)):
        return pieces
    # One fence too few would turn all the code after it into prose, and the prose into code.
    doubts = (origin + piece.state.doubtful for origin, piece in pieces if piece.state.doubtful is not None)
    if not (blank := _BLANK_LINE.search(lines, next(doubts, len(source)))):
        return pieces
    return [
        *_pieces(source, lines, start, blank.end(), memo, parser),
        *_pieces(source, lines, blank.end(), len(source), memo, parser),
    ]


def _with_comments_on_one_line(source: str) -> str:
    """A comment that opens after some text, and holds blank lines, would be cut into paragraphs."""
    pieces, done = [], 0
    # One character is looked for many times faster than two, and two than a pattern.
    may_hold = any(sign in source and opening in source for sign, opening in (("%", "%%"), ("{", "{%"), ("<", "<!--")))
    for comment in _SPREAD_COMMENT.finditer(source) if may_hold else ():
        line = LINE_END.split(source[max(done, comment.start() - 500) : comment.start()])[-1]
        opens_after_text = _ENDS_IN_TEXT.search(line) and line.count("`") % 2 == line.count("%%") % 2 == 0
        if opens_after_text and not re.search("```|~~~", comment[0]):
            pieces += [source[done : comment.start()], re.sub("[\r\n]", " ", comment[0])]
            done = comment.end()
    return "".join(pieces) + source[done:]


def parse(source: str, memo: Memo, parser: Parser = _parser) -> list[tuple[int, Piece]]:
    source = _with_comments_on_one_line(source)
    lines = unix(source)
    return [*front_matter.pieces(lines, memo), *_body(source, lines, memo, parser)]


MARKDOWN = Markup("markdown", parse)
