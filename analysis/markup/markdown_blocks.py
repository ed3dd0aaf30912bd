"""The blocks that site generators add to Markdown: admonitions, tabs, directives, shortcodes and the like."""

import re

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, fence

from analysis.markup import directives, templates
from analysis.markup.labels import is_prose

_ADMONITION = re.compile(
    r"""(?:!!!|\?\?\?\+?)(?: +\w|[a-z])[\w-]*+[A-Za-z -]*+"?(.*?)"?|===[+!]{0,2} +["'](.*?)["']?"""
)
_DIRECTIVE = re.compile(r"\{([\w:-]++)\}[ \t]*+(.*)")
_CONTAINER = re.compile(r"(:{3,}+|/{3,}+(?= |$)) *+(?:\{([\w:-]++)\}|\{.*|[A-Za-z-]*+)[ |]*+\[?(.*?)\]?")
_OPTION = re.compile(r":([\w-]+):(?: +|$)(.*)")
_CHUNK_CAPTION = re.compile(r"""(?:#|//|%%)\| *(?:fig|tbl|lst)[.-](?:cap|alt): *["']?(.*?)["']?""")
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
# A word straight after %% is one of Jupyter's commands.
_RAW = re.compile(rf"{templates.OPENING}|\\begin\{{(?P<latex>[A-Za-z]+\*?)\}}|\\\[$|(?P<comment>%%(?![a-z]))")


def start_of(state: StateBlock, line: int) -> int:
    return state.bMarks[line] + state.tShift[line]


def line_at(state: StateBlock, offset: int, line: int, end: int) -> int:
    """The line, from `line` on, that holds an offset."""
    return next((number for number in range(line, end) if state.eMarks[number] >= offset), end - 1)


def pass_over(state: StateBlock, line: int, end: int, closing: str) -> None:
    """Skip through the first match of a closing pattern. If there is none, the token says what is awaited."""
    search, first = re.compile(closing).search, state.line
    found = (search(state.src, start_of(state, number), state.eMarks[number]) for number in range(line, end))
    last, mark = next(((number, mark) for number, mark in enumerate(found, line) if mark), (end - 1, None))
    state.line = last + 1
    state.push("raw", "", 0).info = "" if mark else closing
    if mark and last > first and (rest := state.src[mark.end() : state.eMarks[last]].lstrip()):
        # The rest of the line is read as if it were all of it.
        state.line, state.bMarks[last], state.tShift[last] = last, state.eMarks[last] - len(rest), 0


def _closing(raw: re.Match[str]) -> str:
    if raw["liquid"] or raw["hugo"]:
        return templates.closing(raw)
    return "%%" if raw["comment"] else re.escape(rf"\end{{{raw['latex']}}}" if raw["latex"] else r"\]")


def _tag(state: StateBlock, line: int, stop: int) -> None:
    """Lines of which only the attributes can be prose."""
    state.push("tag", "", 0).map = [line, stop]


def _text(state: StateBlock, line: int) -> str:
    return state.src[start_of(state, line) : state.eMarks[line]].rstrip()


def _title(state: StateBlock, line: int, title: str, kind: str = "caption") -> None:
    if is_prose(title):
        state.push(f"{kind}_open", "", 1)
        token = state.push("inline", "", 0)
        token.content, token.map = title, [line, line + 1]
        state.push(f"{kind}_close", "", -1)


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
    while line < end and (option := _OPTION.match(_text(state, line))):
        if option[1] in ("alt", "caption"):
            _title(state, line, option[2], "label")
        line += 1
    return line


def _container(state: StateBlock, line: int, end: int, head: re.Match[str]) -> None:
    """What follows a `:::` line is ordinary Markdown, closed or not, unless it is named as code."""
    marks, name, title = head.groups()
    if name and directives.is_code(name):
        pass_over(state, line + 1, end, f"{marks}+")
    elif name:
        state.line = _after_head(state, line, end, name, title)
    else:
        _title(state, line, title)
        _tag(state, line, line + 1)
        state.line = line + 1


def _extension(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """As in all of markdown-it, `silent` asks only whether the line ends the paragraph above it."""
    start = start_of(state, line)
    if state.src[start : start + 1] not in "!?=:/{\\(%-<[*@" or state.is_code_block(line):
        return False
    text = _text(state, line)
    head = _ADMONITION.fullmatch(text) or _CONTAINER.fullmatch(text) or _CLOSING_TAG.fullmatch(text)
    raw = _RAW.match(text)
    if raw and re.compile(_closing(raw)).search(text, raw.end()):
        # What closes on its own line is a part of a paragraph.
        return False
    if silent:
        # Maths in the middle of a paragraph is a part of its sentence.
        return bool(head or (raw and text[0] != "\\"))
    if raw:
        pass_over(state, line + 1, end, _closing(raw))
    elif head and head.re is _ADMONITION:
        _admonition(state, line, end, head)
    elif head and head.re is _CONTAINER:
        _container(state, line, end, head)
    elif direction := _DIRECTION.match(state.src, start):
        state.line = line_at(state, direction.end(), line, end) + 1
        _tag(state, line, state.line)
    elif head:
        state.line = line + 1
    else:
        return False
    return True


def _fence(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """A fence, whose content is read too if it is one of MyST's directives for prose. Of a chunk, the captions are."""
    if not fence(state, line, end, silent):
        return False
    if silent or not (info := state.tokens[-1].info.strip()).startswith("{"):
        return True
    # The fence's own token stays the last, as it tells whether the fence is closed.
    token, after, directive = state.tokens.pop(), state.line, _DIRECTIVE.match(info)
    stop = line + 1 + token.content.removesuffix("\n").count("\n") + bool(token.content)
    if directive and directives.holds_markdown(name := directive[1]):
        kind = "epigraph" if name in directives.QUOTING else "caption" if name == "figure" else "directive"
        _body(state, kind, range(_after_head(state, line, stop, name, directive[2]), stop), state.blkIndent)
    else:
        _tag(state, line, line + 1)
        for number in range(_after_head(state, line, stop, "", ""), stop):
            if caption := _CHUNK_CAPTION.fullmatch(_text(state, number)):
                _title(state, number, caption[1], "label")
    state.tokens.append(token)
    state.line = after
    return True


def add_to(parser: MarkdownIt) -> None:
    ends = ["paragraph", "reference", "blockquote", "list"]
    parser.block.ruler.at("fence", _fence, {"alt": ends})
    parser.block.ruler.before("fence", "extension", _extension, {"alt": ends})
