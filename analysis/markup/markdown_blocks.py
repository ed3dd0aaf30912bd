"""The blocks that site generators add to Markdown: admonitions, tabs, directives, shortcodes and the like."""

import re

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, fence

from analysis.markup import directives
from analysis.script import has_japanese

_ADMONITION = re.compile(
    r"""(?:!!!|\?\?\?\+?)(?: +\w|[a-z])[\w-]*+[A-Za-z -]*+"?(.*?)"?|===[+!]{0,2} +["'](.*?)["']?"""
)
_DIRECTIVE = re.compile(r"\{([\w:-]++)\}[ \t]*+(.*)")
_CONTAINER = re.compile(r"(:{3,}+|/{3,}+(?= |$)) *+(?:\{([\w:-]++)\}|\{.*|[A-Za-z-]*+)[ |]*+\[?(.*?)\]?")
_OPTION = re.compile(r":[\w-]+:(?: |$)")
_CLOSING_TAG = re.compile(r"\{\{[<%] */[^{}]*+\}\}|\{%-? *end[^{}]*+\}")
_DIRECTION = re.compile(
    # MyST's targets and comments, snippets, tables of contents, abbreviations, Zenn's embeds, and template tags.
    r"(?:\([^()\s]++\)=|% (?![はがをにのとで]).*|-+8<-+.*|<<< .*|\[\[?_?(?i:toc)_?\]\]?"
    r"|\*\[[^\]\n]++\]:.*|@\[\w++\]\(\S*\)"
    r"|\{\{[<%][^{}]{0,999}+\}\}|\{%[^{}]{0,999}+\})[ \t]*+$"
    # Before a particle, a tag stands for a noun.
    r"(?!\n[ \t]*+[はがをにのとでもへや])",
    re.MULTILINE,
)
_RAW = re.compile(
    r"\{%-? *(?P<liquid>highlight|codeblock|comment)\b|\{\{[<%] *(?P<hugo>highlight|mermaid|math|katex)\b"
    r"|\\begin\{(?P<latex>[A-Za-z]+\*?)\}|\\\[$"
)
_CLOSINGS = {"liquid": "end{}", "hugo": "/{}", "latex": "\\end{{{}}}", None: "\\]"}


def start_of(state: StateBlock, line: int) -> int:
    return state.bMarks[line] + state.tShift[line]


def line_at(state: StateBlock, offset: int, line: int, end: int) -> int:
    """The line, from `line` on, that holds an offset."""
    return next((number for number in range(line, end) if state.eMarks[number] >= offset), end - 1)


def pass_over(state: StateBlock, line: int, end: int, closing: str) -> None:
    """Skip through the line that holds a closing mark. If none does, the token says what is awaited."""
    last = next((number for number in range(line, end) if closing in _text(state, number)), None)
    state.line = end if last is None else last + 1
    state.push("raw", "", 0).info = closing if last is None else ""


def _text(state: StateBlock, line: int) -> str:
    return state.src[start_of(state, line) : state.eMarks[line]].rstrip()


def _title(state: StateBlock, line: int, title: str) -> None:
    if has_japanese(title):
        state.push("caption_open", "", 1)
        token = state.push("inline", "", 0)
        token.content, token.map = title, [line, line + 1]
        state.push("caption_close", "", -1)


def _body(state: StateBlock, kind: str, lines: range, indent: int) -> None:
    outside = state.blkIndent, state.lineMax
    state.blkIndent, state.lineMax = indent, lines.stop
    state.push(f"{kind}_open", "", 1)
    state.md.block.tokenize(state, lines.start, lines.stop)
    state.push(f"{kind}_close", "", -1)
    state.blkIndent, state.lineMax = outside


def _admonition(state: StateBlock, line: int, end: int, head: re.Match[str]) -> None:
    """MkDocs' admonitions and content tabs hold the lines that are indented by four more spaces."""
    indent = state.sCount[line] + 4
    stop = next((n for n in range(line + 1, end) if state.sCount[n] < indent and not state.isEmpty(n)), end)
    _title(state, line, head[1] or head[2] or "")
    _body(state, "admonition", range(line + 1, stop), indent)
    state.line = stop


def _after_head(state: StateBlock, line: int, end: int, name: str, argument: str) -> int:
    """Read a directive's argument and options, and say where its body starts."""
    if name in directives.SAYING | directives.TITLED:
        _title(state, line, argument)
    line += 1
    if line < end and _text(state, line) == "---":
        return next((n + 1 for n in range(line + 1, min(end, line + 50)) if _text(state, n) == "---"), line)
    return next((n for n in range(line, end) if not _OPTION.match(_text(state, n))), end)


def _container(state: StateBlock, line: int, end: int, head: re.Match[str]) -> None:
    """What follows a `:::` line is ordinary Markdown, closed or not, unless it is named as code."""
    marks, name, title = head.groups()
    if name and directives.is_code(name):
        pass_over(state, line + 1, end, marks)
    elif name:
        state.line = _after_head(state, line, end, name, title)
    else:
        _title(state, line, title)
        state.line = line + 1


def _extension(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """As in all of markdown-it, `silent` asks only whether the line ends the paragraph above it."""
    start = start_of(state, line)
    if state.src[start : start + 1] not in "!?=:/{\\(%-<[*@" or state.is_code_block(line):
        return False
    text = _text(state, line)
    head = _ADMONITION.fullmatch(text) or _CONTAINER.fullmatch(text) or _CLOSING_TAG.fullmatch(text)
    raw = None if has_japanese(text) else _RAW.match(text)
    if silent:
        # Maths in the middle of a paragraph is a part of its sentence.
        return bool(head or (raw and text[0] == "{"))
    if raw:
        pass_over(state, line, end, _CLOSINGS[raw.lastgroup].format(raw[raw.lastgroup or 0]))
    elif head and head.re is _ADMONITION:
        _admonition(state, line, end, head)
    elif head and head.re is _CONTAINER:
        _container(state, line, end, head)
    elif direction := _DIRECTION.match(state.src, start):
        state.line = line_at(state, direction.end(), line, end) + 1
    elif head:
        state.line = line + 1
    else:
        return False
    return True


def _fence(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """A fence, whose content is read too if it is one of MyST's directives for prose."""
    if not fence(state, line, end, silent):
        return False
    directive = None if silent else _DIRECTIVE.match(state.tokens[-1].info.strip())
    if directive and directives.holds_markdown(name := directive[1]):
        # The fence's own token stays the last, as it tells whether the fence is closed.
        token, after = state.tokens.pop(), state.line
        stop = line + 1 + token.content.removesuffix("\n").count("\n") + bool(token.content)
        kind = "epigraph" if name in directives.QUOTING else "caption" if name == "figure" else "directive"
        _body(state, kind, range(_after_head(state, line, stop, name, directive[2]), stop), state.blkIndent)
        state.tokens.append(token)
        state.line = after
    return True


def add_to(parser: MarkdownIt) -> None:
    ends = ["paragraph", "reference", "blockquote", "list"]
    parser.block.ruler.at("fence", _fence, {"alt": ends})
    parser.block.ruler.before("fence", "extension", _extension, {"alt": ends})
