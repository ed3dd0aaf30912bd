"""The inline markup of Markdown.

markdown-it keeps no inline positions, so each of its rules is wrapped to note what it consumed.
"""

import html
import re
from collections.abc import Callable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline

from analysis.markup import ruby, templates
from analysis.markup.cutting import Finder
from analysis.markup.html import BLOCK_ELEMENTS, CONTROLS, OPAQUE_ELEMENTS, UNREAD_ELEMENTS, end_of_noun, is_struck
from analysis.prose import OPAQUE, URL

InlineRule = Callable[[StateInline, bool], bool]

_MAY_HOLD_MARKUP = re.compile(r"[\\`*_~\[<&$\n{《｜［@]|%%|==|\^\^|\+\+|:[a-z]|\A[|:]").search
_TAG = re.compile(r"<(/?)([A-Za-z][\w.:-]*)")
_EMOJI = r":(?<![0-9A-Za-z:]:)[a-z][a-z0-9_+-]{1,60}+:(?![0-9A-Za-z:`])"
_UNREAD = re.compile(
    # Footnote marks, reference labels, heading ids, MyST roles, GitHub's alerts, and tags with JSX attributes.
    r"\[\^[^\]\s]{1,99}\]|(?<=\])\[[^\]\n]{0,99}\]|\{ ?(?:[#.:]|/\*|\w+=)[^}\n]{1,99}\}|\{[\w:-]{1,30}\}(?=`)"
    r"|\[![A-Za-z]+\][-+]?|<[A-Za-z][^<>{]*+(?<==)\{[^<>]*+>"
    # Inline footnotes, the mark of a definition, and emoji.
    rf"|\^\[[^\[\]]{{1,500}}+\]|\A: +|{_EMOJI}(?! ?[ぁ-ん])"
)
# As Obsidian, CriticMarkup, Jinja and Hugo write them.
_COMMENT = re.compile(
    r"%%((?:[^%]|%(?!%)){1,2000}+)%%|\{>>([^<]{0,2000}+)<<\}|\{#\s([^#]{0,2000}+)#\}"
    r"|\{\{-? ?/\*([^*]{0,2000}+)\*/ ?-?\}\}"
)
# Tildes that draw out a vowel are followed by the end of the sentence.
_STRUCK = re.compile(
    r"(?<![~{\\])~~(?![\s~！？!?。])(?:[^~]|~(?!~)){1,2000}+(?<!\s)~~|\{--[^{}]{1,2000}?--\}|\{~~[^~]{0,2000}+~>"
    r"|\[[^\[\]]{1,2000}+\]\{\.(?:deletion|del|strike)\b[^{}]{0,200}+\}"
)
_FORMULA = re.compile(r"\\\[ *\n[^\]]{1,2000}\\\]|\\begin\{([A-Za-z*]{1,30})\}[\s\S]{0,2000}?\\end\{\1\}")
_TEMPLATE_BLOCK = re.compile(templates.OPENING)
_NOUN = re.compile(
    r"\{\{[^\n]{0,300}?\}\}|\{%[^\n]{0,300}?%\}"
    # Wiki links, citations, images with a size, keys, icons, and maths as MathJax writes it.
    r"|!\[\[[^\[\]\n]{1,200}+\]\]|\[\[[^\[\]|\n]{1,200}+\]\](?!\()|\[-?@[^\[\]\n]{1,200}+\](?![(\[])"
    rf"|!\[[^\[\]\n]{{0,300}}+\]\([^()\n]{{1,500}}+\)|\+\+(?<!\w\+\+)[a-z][a-z0-9+-]{{0,40}}\+\+|{_EMOJI}(?= ?[ぁ-ん])"
    r"|\\[(\[](?: ?[A-Za-z] ?|(?=[^)\]]{0,300}?(?:[_^=+]|\\[A-Za-z]))[ -~]{1,300}?)\\[)\]]"
    # Pictures by reference, links without text, components, and the cross-references of Quarto and bookdown.
    r"|!\[[^\[\]\n]{0,300}+\]\[[^\[\]\n]{0,99}+\]|\[\]\([^()\n]{1,500}+\)|<[A-Z](?:[^<>]|=>){0,500}?/>"
    r"|\\@ref\([\w:.-]{1,99}+\)|(?<![\w.@-])@[A-Za-z]\w*+(?:[:./-]\w++)*+",
    re.ASCII,
)
CALLOUT = (
    r"\[![A-Za-z]+\]|(?:[ℹ⚠✅❗💡📝📌🚨]\ufe0f? ?|:[a-z_]++: ?)?(?:\*\*|__|【|(?=\w++ ?[:：]))"
    r"(?i:notes?|notice|warning|tips?|hint|important|caution|attention|danger|info|memo"
    r"|hinweis|achtung|warnung|tipp|wichtig|anmerkung|vorsicht"
    r"|ご?注意[点]?|注意事項|注[記釈]?|警告|重要|補足|参考|備考|情報|メモ|ノート|ヒント|ポイント|提示|说明)"
    r" ?(?:[:：](?:\*\*|__)?|(?:\*\*|__|】)[:：]?)|[ℹ⚠💡]"
)
"""How a block quote starts that is a callout in the writer's own words."""
# The line ends after a callout's title and before a definition.
_BREAK = re.compile(rf"\A(?:\[![A-Za-z]+\][^\n]*+|(?:{CALLOUT}) *+)(\n)|(\n: +)")
_FRAMED = re.compile(
    # The text of a link to a reference or to a template's address, and ruby as でんでんマークダウン writes it.
    r"\[(?!\^)([^\[\]\n]{1,300}+)\](?:(?=\[(?!\^)[^\[\]\n]{0,99}+\])|\([^()\n]{0,99}?\{[{%][^()\n]{0,300}+\))"
    r"|\{([^\x00-\x7f]{1,20}+)\|[^{}\n]{1,60}+\}"
    # A wiki link's own text, a span with attributes, and highlights.
    r"|\[\[[^\[\]|\n]{1,200}+\|([^\[\]\n]{1,200}+)\]\]|\[([^\[\]\n]{1,300}+)\](?=\{[.#])"
    r"|==(?<![A-Za-z0-9=)\]]==)([^=\s][^=\n]{0,300}+)(?<! )==|\^\^([^^\s][^^\n。]{0,300}+)(?<! )\^\^"
    # CriticMarkup's new and marked text.
    r"|(?:\{\+\+|\{==|(?<=~>))([^{}]{0,2000}?)(?:\+\+|==|~~)\}"
)
BRACKETED = re.compile(r"\[([^\[\]\n]{1,300}+)\]")
_LABEL = r"[^\[\]\\`]++|\\[\s\S]|`[^`]{0,200}+`|`"
_LINK = re.compile(rf"!?\[(?:{_LABEL}|\[(?:{_LABEL}|\[[^\[\]]*+\])*+\])*+\]\(")
_RAW_HTML = re.compile(r"<(?:!--|(script|style|pre|textarea|svg)\b)")
# markdown-it copies the rest of its source at each tag and entity, so a long paragraph is parsed in windows.
_WINDOW = 4_000


class Kind(Enum):
    CHARACTER = auto()
    HIDDEN = auto()
    WRAP = auto()
    COMMENT = auto()
    STRUCK = auto()
    FORMULA = auto()


class Event(NamedTuple):
    """A part of the inline source that does not read as it is written."""

    start: int
    end: int
    kind: Kind
    text: str = ""
    """The character that it reads as, or the text of the comment."""


def _line_break(source: str, start: int, end: int) -> Event:
    spaces = start
    while spaces and source[spaces - 1] == " ":
        spaces -= 1
    # A Japanese paragraph starts with a full-width space.
    is_hard = start - spaces >= 2 or source.startswith("\u3000", end)
    return Event(spaces, end, Kind.CHARACTER, "\n") if is_hard else Event(spaces, end, Kind.WRAP)


def element(source: str, start: int, end: int) -> Event:
    """An HTML tag or comment; with its content, if that is no prose."""
    if not (tag := _TAG.match(source, start)):
        return Event(start, end, Kind.COMMENT, source[start:end].removeprefix("<!--").removesuffix("-->"))
    name = tag[2].lower()
    struck = is_struck(source[start:end])
    if not tag[1] and (struck or name in OPAQUE_ELEMENTS | UNREAD_ELEMENTS):
        closing = re.compile(f"</{name}>", re.IGNORECASE).search(source, end)
        end = closing.end() if closing else end
        if name in OPAQUE_ELEMENTS:
            return Event(start, end, Kind.CHARACTER, OPAQUE)
        return Event(start, end, Kind.STRUCK if struck else Kind.HIDDEN)
    if not tag[1] and (stop := end_of_noun(source, start, end, tag[2])):
        return Event(start, stop, Kind.CHARACTER, OPAQUE)
    if name in BLOCK_ELEMENTS - CONTROLS or name == "br":
        return Event(start, end, Kind.CHARACTER, "\n")
    return Event(start, end, Kind.HIDDEN)


def _is_emphasis(source: str, start: int, end: int) -> bool:
    """Looser than CommonMark, which leaves **「…」** unparsed although every writer means emphasis."""
    before, after = source[start - 1 : start], source[end : end + 1]
    within_word = all(side.isascii() and side.isalnum() for side in (before, after))
    if source[start] == "~" and end - start < 2:
        return False
    return not (before.isspace() and after.isspace()) and not (within_word and end - start == 1)


def _events(name: str, state: StateInline, start: int) -> Iterator[Event]:
    source, end = state.src, state.pos
    if name == "newline":
        yield _line_break(source, start, end)
    elif name == "escape" and source[start + 1] == "\n":
        yield Event(start, end, Kind.CHARACTER, "\n")
    elif name == "escape" and source[start + 1].isascii() and not source[start + 1].isalnum():
        yield Event(start, start + 1, Kind.HIDDEN)
    elif name == "entity":
        yield Event(start, end, Kind.CHARACTER, html.unescape(source[start:end])[:1] or " ")
    elif name == "html_inline":
        yield element(source, start, end)
    elif name == "link":
        yield Event(start, start + 1, Kind.HIDDEN)
        yield Event(state.md.helpers.parseLinkLabel(state, start, True), end, Kind.HIDDEN)
    elif name in ("emphasis", "strikethrough") and _is_emphasis(source, start, end):
        yield Event(start, end, Kind.HIDDEN)
    elif name == "math_inline" and source.startswith("$$", start) and source[start - 1 : start] in ("", "\n"):
        yield Event(start, end, Kind.FORMULA)
    elif name in ("image", "autolink", "math_inline") or (name == "backticks" and source[start:end].strip("`")):
        yield Event(start, end, Kind.CHARACTER, OPAQUE)


def _noting(name: str, rule: InlineRule) -> InlineRule:
    def noting(state: StateInline, silent: bool) -> bool:
        start = state.pos
        # Left to itself, the link rule looks through all that follows from every opening bracket.
        matched = (name not in ("link", "image") or _LINK.match(state.src, start) is not None) and rule(state, silent)
        # An image's alternative text is parsed as a source of its own.
        if matched and not silent and state.src is state.env["source"]:
            state.env["events"] += _events(name, state, start)
        return matched

    return noting


def note_positions(parser: MarkdownIt) -> None:
    """Prepare a parser for `events`."""
    ruler = parser.inline.ruler
    for name, rule in zip(ruler.get_active_rules(), ruler.getRules(""), strict=True):
        if name != "text":
            ruler.at(name, _noting(name, rule))
    parser.inline.ruler2.enableOnly([])


def _windows(source: str) -> Iterator[tuple[int, str]]:
    finder, start = Finder(source), 0
    while (end := start + _WINDOW) < len(source):
        end = next((at + 1 for mark in "\n。 " if (at := source.rfind(mark, start + _WINDOW // 2, end)) > 0), end)
        for raw in _RAW_HTML.finditer(source, start, end):
            end = max(end, finder.end(f"</{raw[1]}>" if raw[1] else "-->", raw.end()) or 0)
        yield start, source[start:end]
        start = end
    yield start, source[start:]


def _without_code(source: str, found: list[Event]) -> str:
    """With the inside of each code span blanked, since a mark that is quoted there opens nothing."""
    parts, done = [], 0
    for start, end, kind, _ in found:
        if kind is Kind.CHARACTER and source[start] == "`" and start >= done:
            parts += [source[done : start + 1], "x" * (end - start - 2)]
            done = end - 1
    return "".join(parts) + source[done:]


def _frames(source: str, masked: str, labels: frozenset[str]) -> Iterator[Event]:
    notations = ruby.NOTATION.finditer(masked) if "《" in source or "［＃" in source else ()
    shortcuts = (match for match in BRACKETED.finditer(source) if match[1].casefold() in labels)
    for match in (*_FRAMED.finditer(masked), *notations, *shortcuts):
        start, end = ruby.shown(match) if match.re is ruby.NOTATION else match.span(match.lastindex or 0)
        yield from (
            Event(*span, Kind.HIDDEN) for span in ((match.start(), start), (end, match.end())) if span[0] < span[1]
        )


def _unread(masked: str) -> Iterator[Event]:
    """Comments, struck-out text, and blocks of code or maths in the middle of a paragraph."""
    yield from (Event(*m.span(), Kind.COMMENT, m[m.lastindex or 0]) for m in _COMMENT.finditer(masked))
    yield from (Event(*match.span(), Kind.STRUCK) for match in _STRUCK.finditer(masked))
    yield from (Event(*match.span(), Kind.FORMULA) for match in _FORMULA.finditer(masked))
    finder = Finder(masked)
    for opening in _TEMPLATE_BLOCK.finditer(masked):
        if not (end := finder.end(templates.closing(opening), opening.end())):
            continue
        if templates.is_comment(opening):
            yield Event(opening.start(), end, Kind.COMMENT, templates.content(masked[opening.start() : end]))
        else:
            yield Event(opening.start(), end, Kind.CHARACTER, OPAQUE)


def _window_events(parser: MarkdownIt, source: str, labels: frozenset[str]) -> Iterator[Event]:
    found: list[Event] = []
    parser.inline.parse(source, parser, {"source": source, "events": found}, [])
    parsed, masked = {event.start for event in found}, _without_code(source, found)
    found += [Event(*m.span(), Kind.CHARACTER, OPAQUE) for pattern in (URL, _NOUN) for m in pattern.finditer(masked)]
    found += [Event(*match.span(), Kind.HIDDEN) for match in _UNREAD.finditer(masked) if match.start() not in parsed]
    breaks = [Event(*match.span(match.lastindex or 0), Kind.CHARACTER, "\n") for match in _BREAK.finditer(masked)]
    if source.startswith("|") and source.endswith("|"):
        # The rows of a table that has no rule under its header yet.
        breaks += [Event(*bar.span(), Kind.CHARACTER, "\n") for bar in re.finditer(r" ?\|(?:\s?\|)? ?", masked)]
    done = 0
    every = [*breaks, *_unread(masked), *found, *_frames(source, masked, labels)]
    for event in sorted(every, key=lambda event: (event.start, -event.end)):
        if event.end > done:
            yield event if event.start >= done else Event(done, event.end, Kind.HIDDEN)
            done = event.end


def events(parser: MarkdownIt, source: str, labels: frozenset[str]) -> Iterator[Event]:
    """In order, and never overlapping. `labels` are those that the document defines links for."""
    if _MAY_HOLD_MARKUP(source):
        for origin, window in _windows(source):
            for start, end, kind, text in _window_events(parser, window, labels):
                yield Event(origin + start, origin + end, kind, text)
