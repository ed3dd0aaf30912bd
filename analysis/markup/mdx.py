"""MDX: Markdown with imports, JSX tags and expressions, and without indented code."""

import re
from functools import cache, partial

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline

from analysis.markup import markdown
from analysis.markup.base import Markup
from analysis.markup.html import BLOCK_ELEMENTS
from analysis.markup.markdown_inline import Event, Kind, element
from analysis.prose import OPAQUE

_BRACES = r"\{[^{}]*+\}"
for _ in range(3):
    _BRACES = rf"\{{(?:[^{{}}]++|{_BRACES})*+\}}"
_JSX = re.compile(rf"""<(/?)([A-Za-z][\w.:-]*+|(?=>))(?:[^<>"'{{]++|"[^"]*+"|'[^']*+'|{_BRACES})*+>|{_BRACES}""")
_COMMENT = re.compile(r"\{\s*/\*(.*)\*/\s*\}", re.DOTALL)
_LINE_START, _LINE_END = re.compile(r"(?:\A|\n)[ \t]*\Z"), re.compile(r"[ \t]*(?:\n|\Z)")


def _module_code(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    if state.level or not state.src.startswith(("import ", "export "), state.bMarks[line]):
        return False
    if not silent:
        state.line = next((number for number in range(line, end) if state.isEmpty(number)), end)
    return True


def _event(source: str, jsx: re.Match[str]) -> Event:
    start, end = jsx.span()
    if jsx[0].startswith("{"):
        comment = _COMMENT.fullmatch(jsx[0])
        return Event(start, end, Kind.COMMENT, comment[1]) if comment else Event(start, end, Kind.CHARACTER, OPAQUE)
    alone = _LINE_START.search(source, max(0, start - 80), start) and _LINE_END.match(source, end)
    if jsx[2].islower() and not (alone and jsx[2] in BLOCK_ELEMENTS):
        return element(source, start, end)
    if alone:
        return Event(start, end, Kind.CHARACTER, "\n")
    return Event(start, end, Kind.CHARACTER, OPAQUE) if jsx[0].endswith("/>") else Event(start, end, Kind.HIDDEN)


def _jsx(state: StateInline, silent: bool) -> bool:
    if not (jsx := _JSX.match(state.src, state.pos, state.posMax)) or jsx[0].startswith(("{#", "<http")):
        return False
    if not silent and state.src is state.env["source"]:
        state.env["events"].append(_event(state.src, jsx))
    state.pos = jsx.end()
    return True


@cache
def _parser() -> MarkdownIt:
    parser = markdown.new_parser().disable("code")
    parser.block.ruler.before("fence", "module_code", _module_code)
    parser.inline.ruler.before("autolink", "jsx", _jsx)
    return parser.disable("html_block")


MDX = Markup("mdx", partial(markdown.parse, parser=_parser), "{/* {} */}")
