"""MDX: Markdown with imports, JSX tags and expressions, and without indented code."""

import re
from functools import cache, partial

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline

from analysis.markup import markdown
from analysis.markup.base import Markup
from analysis.markup.html import BLOCK_ELEMENTS, end_of_noun
from analysis.markup.markdown_blocks import line_at, pass_over, start_of
from analysis.markup.markdown_inline import Event, Kind, element
from analysis.prose import OPAQUE

_BRACES = r"\{[^{}]*+\}"
for _ in range(3):
    _BRACES = rf"\{{(?:[^{{}}]++|{_BRACES})*+\}}"
_JSX = re.compile(rf"""<(/?)([A-Za-z][\w.:-]*+|(?=>))(?:[^<>"'{{]++|"[^"]*+"|'[^']*+'|{_BRACES})*+>|{_BRACES}""")
_COMMENT = re.compile(r"\{\s*/\*(.*)\*/\s*\}", re.DOTALL)
_CLOSINGS = {"{/*": r"\*/\}", "{`": r"`\}"}
_BLANK_LINE = re.compile(r"\n[ \t]*\n")
_NO_JSX = ("{#", "<http", "{%", "{--", "{++", "{~~", "{==")
_LONGEST_TAG = 5_000
_NEXT_ELEMENT = re.compile(r"[ \t]*\n[ \t]*<[A-Z]")
_LINE_START, _LINE_END = re.compile(r"(?:\A|\n)[ \t]*\Z"), re.compile(r"[ \t]*(?:\n|\Z)")


def _module_code(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    if state.level or not state.src.startswith(("import ", "export "), state.bMarks[line]):
        return False
    if not silent:
        depth = 0
        for number in range(line, end):
            text = state.src[state.bMarks[number] : state.eMarks[number]]
            if depth <= 0 and not text.strip():
                break
            state.line = number + 1
            depth += sum(map(text.count, "{[(")) - sum(map(text.count, "}])"))
    return True


def _spread_code(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """A comment, a template string or a tag with blank lines in it, which no paragraph could hold."""
    start = start_of(state, line)
    if not state.src.startswith(("<", "{"), start):
        return False
    jsx = _JSX.match(state.src, start, start + _LONGEST_TAG)
    if jsx and not _BLANK_LINE.search(jsx[0]):
        return False
    closing = next((mark for opening, mark in _CLOSINGS.items() if state.src.startswith(opening, start)), None)
    if closing and not silent:
        pass_over(state, line, end, closing)
    elif jsx and not silent:
        state.line = line_at(state, jsx.end(), line, end) + 1
    return bool(closing or jsx)


def _event(source: str, jsx: re.Match[str]) -> Event:
    start, end = jsx.span()
    if jsx[0].startswith("{"):
        comment = _COMMENT.fullmatch(jsx[0])
        return Event(start, end, Kind.COMMENT, comment[1]) if comment else Event(start, end, Kind.CHARACTER, OPAQUE)
    alone = _LINE_START.search(source, max(0, start - 80), start) and _LINE_END.match(source, end)
    if jsx[2].islower() and not (alone and jsx[2] in BLOCK_ELEMENTS):
        return element(source, start, end)
    if alone or (jsx[1] and _NEXT_ELEMENT.match(source, end)):
        return Event(start, end, Kind.CHARACTER, "\n")
    stop = jsx[2] and not jsx[1] and end_of_noun(source, start, end, jsx[2])
    return Event(start, stop, Kind.CHARACTER, OPAQUE) if stop else Event(start, end, Kind.HIDDEN)


def _jsx(state: StateInline, silent: bool) -> bool:
    if not (jsx := _JSX.match(state.src, state.pos, state.posMax)) or jsx[0].startswith(_NO_JSX):
        return False
    if not silent and state.src is state.env["source"]:
        state.env["events"].append(_event(state.src, jsx))
    state.pos = jsx.end()
    return True


@cache
def _parser() -> MarkdownIt:
    parser = markdown.new_parser().disable("code")
    parser.block.ruler.before("fence", "module_code", _module_code)
    parser.block.ruler.before("fence", "spread_code", _spread_code, {"alt": ["paragraph"]})
    parser.inline.ruler.before("autolink", "jsx", _jsx)
    return parser.disable("html_block")


MDX = Markup("mdx", partial(markdown.parse, parser=_parser))
