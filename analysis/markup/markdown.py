"""Markdown: CommonMark with GFM tables, front matter, footnotes, maths and `:::` blocks."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin

from analysis.markup import markdown_inline
from analysis.markup.base import LINE_END, Comment, Markup, Memo, Piece
from analysis.markup.markdown_inline import Kind
from analysis.prose import Block, BlockBuilder, Role
from analysis.span import Span

_FRONT_MATTER = re.compile(r"(---|\+\+\+)[ \t]*[\r\n]+(?=[^\r\n]*[:=]|#).*?[\r\n](?:\1|\.\.\.)[ \t]*(?![^\r\n])", re.S)
# After a blank line, an unindented line starts afresh: only a fence, maths or raw HTML can go on through it.
_PIECE_END = re.compile(r"\n[ \t]*\r?\n(?=[^ \t\r\n])|\r[ \t]*\r(?=[^ \t\r\n])")
_RAW_HTML = re.compile(r"\s*<(?:(!--)|(script|pre|style|textarea)\b)", re.IGNORECASE)
_TASK_BOX = re.compile(r"\[[ xX]\] +")
_ROLES = {"heading": Role.HEADING, "th": Role.CELL, "td": Role.CELL}


def _container_mark(state: StateBlock, line: int, _end: int, silent: bool) -> bool:
    """Skip the `:::` lines of Zenn and Qiita. What lies between them is ordinary Markdown, closed or not."""
    if not state.src.startswith(":::", state.bMarks[line] + state.tShift[line]):
        return False
    if not silent:
        state.line = line + 1
    return True


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    parser.use(dollarmath_plugin, allow_space=True, allow_digits=False, double_inline=True)
    parser.use(footnote_plugin, inline=False, move_to_end=False).disable("footnote_ref")
    parser.block.ruler.before("fence", "container", _container_mark, {"alt": ["paragraph", "blockquote", "list"]})
    parser.core.ruler.enableOnly(["normalize", "block"])
    markdown_inline.note_positions(parser)
    return parser


class _Reader:
    """Reads one piece of Markdown, finding each block's text again in the source."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._searched = source.replace("\0", "\ufffd")
        self._lines = [0, *(match.end() for match in LINE_END.finditer(source)), len(source)]
        self._done = 0
        self._comments: list[Comment] = []

    def read(self) -> Piece:
        blocks: list[Block | None] = []
        within: list[Token] = []
        tokens = _parser().parse(self._source)
        for token in tokens:
            if token.nesting == 1:
                within.append(token)
            elif token.nesting == -1:
                within.pop()
            elif token.type in ("inline", "html_block") and token.map:
                blocks.append(self._block(token.content, token.map[0], within))
        awaits = self._awaited(tokens[-1]) if tokens else ""
        return Piece(tuple(filter(None, blocks)), tuple(self._comments), awaits)

    def _awaited(self, last: Token) -> str:
        if last.type == "fence" and last.map:
            closing = self._source[self._lines[last.map[1] - 1] : self._lines[last.map[1]]].strip()
            closed = last.map[1] - last.map[0] > 1 and closing.startswith(last.markup) and len(set(closing)) == 1
            return "" if closed else last.markup
        if last.type == "html_block" and (raw := _RAW_HTML.match(last.content)):
            closing = "-->" if raw[1] else f"</{raw[2]}>"
            return "" if closing in last.content else closing
        opens_maths = re.search(r"(?:^|[\r\n])\$\$", self._source) and self._source.count("$$") % 2
        return "$$" if opens_maths and last.type != "fence" else ""

    def _places(self, content: str, line: int) -> tuple[list[int], list[int]]:
        """Where stretches of the content start: in the content, and in the source."""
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
        return inner, outer

    def _block(self, content: str, line: int, within: list[Token]) -> Block | None:
        inner, outer = self._places(content, line)
        inner.append(len(content))
        builder = BlockBuilder(self._source)

        def place(offset: int) -> int:
            n = min(max(0, bisect_right(inner, offset) - 1), len(outer) - 1)
            return outer[n] + max(0, offset - inner[n])

        def take(start: int, end: int) -> None:
            while start < end:
                stop = min(end, inner[bisect_right(inner, start)])
                builder.text(place(start), place(start) + stop - start)
                start = stop

        content = content.rstrip()
        names = [token.type.removesuffix("_open") for token in within]
        box = _TASK_BOX.match(content) if "list_item" in names else None
        done = box.end() if box else inner[0]
        for start, end, kind, character in markdown_inline.events(_parser(), content):
            take(done, start)
            span = Span(place(start), max(place(start), place(end - 1)) + 1)
            if kind is Kind.CHARACTER:
                builder.character(*span, character)
            elif kind is Kind.WRAP:
                builder.wrap(*span)
            elif kind is Kind.COMMENT:
                self._comments.append(Comment(span, content[start:end].removeprefix("<!--").removesuffix("-->")))
            done = max(done, end)
        take(done, len(content))
        role = _ROLES.get(names[-1] if names else "", Role.ITEM if "list_item" in names else Role.BODY)
        level = int(within[-1].tag[1]) if role is Role.HEADING else 0
        # GitHub's alerts borrow the syntax of a quotation for the writer's own words.
        quotes = [token.map[0] for token in within if token.type == "blockquote_open" and token.map]
        quoted = any("[!" not in self._source[self._lines[n] : self._lines[n + 1]][:8] for n in quotes)
        return builder.build(role, quoted=quoted, level=level)


def _piece(source: str) -> Piece:
    return _Reader(source).read()


def _parse(source: str, memo: Memo) -> Iterator[tuple[int, Piece]]:
    front_matter = _FRONT_MATTER.match(source)
    start = front_matter.end() if front_matter else 0

    def end_after(offset: int) -> int:
        return match.end() if (match := _PIECE_END.search(source, offset)) else len(source)

    while start < len(source):
        end = end_after(start)
        piece = memo.piece(source[start:end], _piece)
        # An opening mark that nothing closes is half-typed, and must not swallow the rest of the file.
        while piece.awaits and (closing := source.find(piece.awaits, end)) >= 0:
            # Growing by half at least keeps the work linear when the marks never pair up.
            end = end_after(max(closing, start + (end - start) * 3 // 2))
            piece = memo.piece(source[start:end], _piece)
        yield start, piece
        start = end


MARKDOWN = Markup("markdown", (".md", ".markdown", ".mdown", ".mkd"), ("markdown",), _parse, "<!-- {} -->")
