"""HTML. Tags are read here, as `html.parser` takes quadratic time over tags that are not closed."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from analysis.markup import front_matter, labels, templates
from analysis.markup.base import Markup, Memo, Piece
from analysis.markup.cutting import Cutter, Finder, unix
from analysis.markup.writer import ENTITY, Writer
from analysis.prose import Role

OPAQUE_ELEMENTS = frozenset({"code", "kbd", "samp", "var", "tt", "math", "svg"})
UNREAD_ELEMENTS = frozenset({"script", "style", "pre", "textarea", "xmp", "rt", "rp"})
_NOUNS = frozenset({"img", "input", "iframe", "embed"})
_INVISIBLE = frozenset({"br", "wbr", "meta", "link", "base", "source", "track", "col", "area", "param", "template"})
# An editor leaves empty elements behind that only had a style; an anchor is there to be linked to.
_TELLING_ATTRIBUTE = re.compile(r"""\s(?!style|lang|dir)[\w:@-]++(?:=|\s|/?>)""")
_ATTRIBUTE_VALUE = re.compile(r""""[^"]*+"|'[^']*+'""")
_STRUCK = re.compile(r"<(?:(?:del|s|strike)[\s>]|span\s[^>]*?line-through)", re.IGNORECASE)
_ROLES = {
    **dict.fromkeys(["title", "h1", "h2", "h3", "h4", "h5", "h6"], Role.HEADING),
    **dict.fromkeys(["li", "dt", "dd", "option", "nav"], Role.ITEM),
    **dict.fromkeys(["td", "th"], Role.CELL),
    **dict.fromkeys(["caption", "figcaption", "summary", "legend", "button", "label"], Role.CAPTION),
}
_CONTAINERS = "p|div|ul|ol|dl|table|tr|blockquote|section|article|aside|header|footer|main|figure|form|hr|pre|body"
_OTHER_BLOCKS = "details|address|center|head|fieldset|dialog|noscript|video|audio|select|hgroup|menu"
BLOCK_ELEMENTS = frozenset({*_ROLES, *_CONTAINERS.split("|"), *_OTHER_BLOCKS.split("|")})
CONTROLS = frozenset({"button", "label"})
"""Blocks in a form, but words in a sentence."""

_TOKEN = re.compile(
    r"(?P<between_links></a>\s++(?=<a\s))|<(?P<closing>/?)(?P<name>[A-Za-z][\w:-]*+)"
    r"""(?:[^<>"']++|"[^"]{0,2000}+"|'[^']{0,2000}+'|["']|<[?%][^<]{0,300}?[?%]>)*+>"""
    r"|(?P<remark>\{#[^#]{0,2000}+#\}|<%#[^%]{0,2000}+%>|\{\{-? ?/\*[^*]{0,2000}+\*/ ?-?\}\}|\{\{![^{}]{0,2000}+\}\})"
    r"|(?P<maths>\\\([ -;=-~]{1,500}?\\\))|(?P<formula>\\\[[\n -;=-~]{1,500}?\\\]|\$\$[^$<]{1,2000}+\$\$)"
    rf"|(?P<unread>{templates.OPENING})"
    r"|(?P<comment><!--)|(?P<template><\?(?:php|=)|<%|\{\{|\{%)|<[!?][^<>]*+>"
    # A tag that is still being typed.
    r"|</?[A-Za-z][ -;=?-~]*+"
    rf"|(?P<entity>{ENTITY})"
)
_TEMPLATE_ENDS = {"<?": r"\?>", "<%": "%>", "{{": r"\}\}", "{%": r"%\}"}
_MARKS = re.compile(
    rf"<(?:(!--)|(?i:(script|style|pre|textarea|svg|xmp)\b)|/(?i:{_CONTAINERS}|li|h[1-6]|td|dd)>|(\?php))"
    rf"|\n(?=[ \t]*+<(?i:p|li|tr|h[1-6])[ >])|{templates.OPENING}|<(?i:(?P<struck>del|s|strike)[ >])"
)
# It quotes every finding of the texts that it is about.
_OWN_REPORT = re.compile(
    r'<!DOCTYPE html>\s+<html lang="\w+"><head>(?:\s*<meta [^<>]*>){3}'
    r"<title>(?:校正レポート|Proofreading report)</title>"
)


class _State(NamedTuple):
    quotes: int = 0
    role: Role = Role.BODY


def _closing(name: str) -> str:
    # Ruby's end tags may be left out.
    return r"(?i)(?=</?(?:rt|rp|rb|ruby)\b)" if name in ("rt", "rp") else rf"(?i)</{name}\s*>"


def is_struck(tag: str) -> bool:
    return _STRUCK.match(tag) is not None


def end_of_noun(source: str, start: int, end: int, name: str) -> int | None:
    """Where an element ends that shows something and holds no text: a picture, an icon, a placeholder, a component."""
    tag, is_component = source[start:end], name[0].isupper() and not name.isupper()
    if name.lower() in _NOUNS:
        return end
    if not is_component and name.lower() in _INVISIBLE | (BLOCK_ELEMENTS - CONTROLS):
        return None
    is_anchor = name.lower() == "a" and not re.search("(?i)href|class", tag)
    is_telling = is_component or "-" in name or _TELLING_ATTRIBUTE.search(_ATTRIBUTE_VALUE.sub("", tag))
    if tag.endswith("/>"):
        return None if is_anchor else end
    space = "" if name == "span" else r"\s*"
    closing = re.compile(rf"{space}</{re.escape(name)}\s*>").match(source, end) if is_telling else None
    return closing.end() if closing and not is_anchor else None


def _end_of(opening: re.Match[str], finder: Finder) -> int | None:
    if opening["liquid"] or opening["hugo"]:
        return finder.end(templates.closing(opening), opening.end())
    if opening["struck"]:
        return finder.end(_closing(opening["struck"].lower()), opening.end())
    return finder.end("-->" if opening[1] else _closing(opening[2].lower()) if opening[2] else r"\?>", opening.end())


class _Reader:
    def __init__(self, source: str, state: _State) -> None:
        self._source, self._state = source, state
        self._writer, self._finder = Writer(source), Finder(source)
        self._writer.begin(state.role, quoted=state.quotes > 0)

    def read(self) -> Piece:
        self._writer.scan(_TOKEN, self._take)
        return self._writer.piece(self._state)

    def _take(self, token: re.Match[str]) -> int:
        start, end = token.span()
        if token["name"]:
            return self._tag(token, token["name"].lower())
        if token["comment"]:
            end = self._finder.end("-->", end) or len(self._source)
            self._writer.comment(start, end, self._source[start + 4 : end].removesuffix("-->"))
        elif token["remark"]:
            self._writer.comment(start, end, token[0].strip("{}<>%#!/*- "))
        elif token["unread"] and (closing := self._finder.end(templates.closing(token), end)):
            end = closing
            if templates.is_comment(token):
                self._writer.comment(start, end, templates.content(self._source[start:end]))
            else:
                self._writer.formula(start, end)
        elif token["template"] or token["unread"]:
            end = self._finder.end(_TEMPLATE_ENDS[token[0][:2]], end) or end
            self._writer.opaque(start, end)
        elif token["formula"]:
            self._writer.formula(start, end)
        elif token["maths"]:
            self._writer.opaque(start, end)
        elif token["between_links"]:
            # Links with only space between them are a menu, not a phrase.
            self._writer.character(start, end, "\n")
        elif token["entity"]:
            self._writer.entity(start, end)
        return end

    def _tag(self, tag: re.Match[str], name: str) -> int:
        start, end = tag.span()
        opens = not tag["closing"]
        if opens:
            self._writer.add(labels.in_attributes(self._source, start, end))
        if opens and is_struck(tag[0]):
            self._writer.struck()
            return self._finder.end(_closing(name), end) or end
        if name in BLOCK_ELEMENTS:
            self._block(name, opens=opens)
        elif name == "br":
            self._writer.character(start, end, "\n")
        elif opens and name not in UNREAD_ELEMENTS and (stop := end_of_noun(self._source, start, end, tag["name"])):
            self._writer.opaque(start, stop)
            return stop
        if not opens or tag[0].endswith("/>"):
            return end
        if name in UNREAD_ELEMENTS:
            return self._finder.end(_closing(name), end) or len(self._source)
        if name in OPAQUE_ELEMENTS:
            end = self._finder.end(_closing(name), end) or end
            self._writer.opaque(start, end)
        return end

    def _block(self, name: str, *, opens: bool) -> None:
        quotes, role = self._state
        if name == "blockquote":
            quotes = max(0, quotes + (1 if opens else -1))
        if name in _ROLES:
            role = _ROLES[name] if opens else Role.BODY
        elif role is Role.HEADING or (not opens and name in ("ul", "ol", "dl", "table", "tr")):
            role = Role.BODY
        level = int(name[1]) if name[-1].isdigit() else 1
        self._writer.begin(role, quoted=quotes > 0, level=level if role is Role.HEADING else 0)
        self._state = _State(quotes, role)


def _read(source: str, state: _State) -> Piece:
    piece = _Reader(source, state).read()
    # A heading that is not closed yet ends with its piece.
    return piece._replace(state=_State(piece.state.quotes)) if piece.state.role is Role.HEADING else piece


_BODY = Cutter(_read, _State(), _MARKS, _end_of, front_matter=True)


def _parse(source: str, memo: Memo) -> Iterator[tuple[int, Piece]]:
    if _OWN_REPORT.match(source):
        return
    source = unix(source)
    yield from front_matter.pieces(source, memo)
    yield from _BODY(source, memo)


HTML = Markup("html", _parse)
