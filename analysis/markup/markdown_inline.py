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

from analysis.prose import OPAQUE, URL

InlineRule = Callable[[StateInline, bool], bool]

_MAY_HOLD_MARKUP = re.compile(r"[\\`*_~\[<&$\n{]").search
_TAG = re.compile(r"<(/?)([A-Za-z][\w-]*)")
_OPAQUE_ELEMENTS, _HIDDEN_ELEMENTS = (
    {"code", "kbd", "samp", "var", "tt", "math"},
    {"rt", "rp", "script", "style", "pre"},
)
_BREAKING_ELEMENTS = {"br", "p", "div", "li", "td", "th", "tr", "dt", "dd", "summary", "figcaption", "caption"}
_BREAKING_ELEMENTS |= {f"h{level}" for level in range(1, 7)}
# Footnote marks, reference labels, heading ids, MyST roles and GitHub's alerts.
_UNREAD = re.compile(
    r"\[\^[^\]\s]{1,99}\]|(?<=\])\[[^\]\n]{0,99}\]|\{ ?(?:[#.:]|/\*|\w+=)[^}\n]{1,99}\}|\{[\w:-]{1,30}\}(?=`)|\[![A-Z]+\]"
)
_TEMPLATE = re.compile(r"\{\{[^\n]{0,300}?\}\}|\{%[^\n]{0,300}?%\}")


class Kind(Enum):
    CHARACTER = auto()
    HIDDEN = auto()
    WRAP = auto()
    COMMENT = auto()


class Event(NamedTuple):
    """A part of the inline source that does not read as it is written."""

    start: int
    end: int
    kind: Kind
    character: str = ""


def _line_break(source: str, start: int, end: int) -> Event:
    spaces = start
    while spaces and source[spaces - 1] == " ":
        spaces -= 1
    return Event(spaces, end, Kind.CHARACTER, "\n") if start - spaces >= 2 else Event(spaces, end, Kind.WRAP)


def _tag(state: StateInline, start: int) -> Event:
    tag = _TAG.match(state.src, start)
    if not tag:
        return Event(start, state.pos, Kind.COMMENT)
    name = tag[2].lower()
    if not tag[1] and name in _OPAQUE_ELEMENTS | _HIDDEN_ELEMENTS:
        closing = re.compile(f"</{name}>", re.IGNORECASE).search(state.src, state.pos, start + 20_000)
        end = closing.end() if closing else state.pos
        return Event(start, end, Kind.CHARACTER, OPAQUE) if name in _OPAQUE_ELEMENTS else Event(start, end, Kind.HIDDEN)
    if name in _BREAKING_ELEMENTS or name == "img":
        return Event(start, state.pos, Kind.CHARACTER, OPAQUE if name == "img" else "\n")
    return Event(start, state.pos, Kind.HIDDEN)


def _is_emphasis(source: str, start: int, end: int) -> bool:
    """Looser than CommonMark, which leaves **「…」** unparsed although every writer means emphasis."""
    before, after = source[start - 1 : start], source[end : end + 1]
    within_word = all(side.isascii() and side.isalnum() for side in (before, after))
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
        yield _tag(state, start)
    elif name == "link":
        yield Event(start, start + 1, Kind.HIDDEN)
        yield Event(state.md.helpers.parseLinkLabel(state, start, True), end, Kind.HIDDEN)
    elif name in ("emphasis", "strikethrough") and _is_emphasis(source, start, end):
        yield Event(start, end, Kind.HIDDEN)
    elif name in ("image", "autolink", "math_inline") or (name == "backticks" and source[start:end].strip("`")):
        yield Event(start, end, Kind.CHARACTER, OPAQUE)


def _noting(name: str, rule: InlineRule) -> InlineRule:
    def noting(state: StateInline, silent: bool) -> bool:
        start = state.pos
        matched = rule(state, silent)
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


def events(parser: MarkdownIt, source: str) -> Iterator[Event]:
    """In order, and never overlapping."""
    if not _MAY_HOLD_MARKUP(source):
        return
    found = [Event(*m.span(), Kind.CHARACTER, OPAQUE) for pattern in (URL, _TEMPLATE) for m in pattern.finditer(source)]
    found += [Event(*match.span(), Kind.HIDDEN) for match in _UNREAD.finditer(source)]
    parser.inline.parse(source, parser, {"source": source, "events": found}, [])
    done = 0
    for event in sorted(found, key=lambda event: (event.start, -event.end)):
        if event.end > done:
            yield event if event.start >= done else Event(done, event.end, Kind.HIDDEN)
            done = event.end
