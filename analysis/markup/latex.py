"""LaTeX. No macro is expanded: `data/latex.toml` says what the usual ones are to the prose."""

import re
import tomllib
import unicodedata
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from analysis.markup.base import Markup, Memo, Piece
from analysis.markup.cutting import BLANK_LINES, Cutter, Finder, pairs
from analysis.markup.labels import is_prose
from analysis.markup.writer import Writer
from analysis.prose import Role
from analysis.script import JAPANESE

_DATA = tomllib.loads((Path(__file__).parent / "data" / "latex.toml").read_text(encoding="utf-8"))
_KINDS = {
    name: kind
    for kind, names in _DATA["commands"].items()
    for name in (names.split() if isinstance(names, str) else names)
}
_ENVIRONMENTS = {name: kind for kind, names in _DATA["environments"].items() for name in names.split()}
_UNREAD = "|".join(name for name, kind in _ENVIRONMENTS.items() if kind in ("maths", "unread")) + "|[a-z]*code"
_LONG = "newcommand|renewcommand|newenvironment|renewenvironment|def|footnote|lstset|lstdefinestyle|tikzset"

_VERB = r"\\(?:verb\*?|lstinline(?:\[[^\]\n]{0,99}\])?|mintinline\{\w+\})(?P<bar>[^\sA-Za-z{\[])[^\n]{0,500}?(?P=bar)"
_TOKEN = re.compile(
    # Packages make |…| and #…# verbatim, and neither mark has another use in running text.
    rf"(?P<noun>{_VERB}|\\(?:url|path)\{{[^{{}}\n]*+\}}|\|[!-{{}}~][ -{{}}~]{{0,80}}\||#[ -\"$-~]{{1,80}}#"
    rf"|\{{\\tt(?:family)?\b[^{{}}]*+\}}|\\[{JAPANESE}]+)"
    r"""|(?P<accented>\\["'`^~](?:[A-Za-z]|\{[A-Za-z]\})|\\[Hcv]\{[A-Za-z]\}|\\ss(?![A-Za-z])(?:\{\}| )?)"""
    r"""|(?P<shorthand>"[aouAOUsz`'<>=~|"-])"""
    r"|\\href\{[^{}\n]*+\}|(?P<comment>%[^\n]*+)|(?P<maths>\$\$?|\\[(\[])"
    # With beamer's overlays.
    r"|\\(?P<command>if0|[A-Za-z@]++)\*?(?:<[0-9+.,| -]{1,20}>)?"
    r"|(?P<newline>\\\\\*?(?:\[[^\]\n]{0,20}\])?)|\\(?P<symbol>[\s\S]?)|(?P<sign>[{}&~\]]|``|'')"
)
_BRACKETS = re.compile(rf"{_VERB}|\\(?:url|path|href)\{{[^{{}}\n]*+\}}|\\.|%[^\n]*+|[{{}}\[\]]")
_DECLARED_LISTING = re.compile(
    r"\\(?:(?:lstnewenvironment|(?:Define|Custom)VerbatimEnvironment|(?:re)?newtcblisting|(?:New|Declare)TCBListing"
    r"|excludecomment)(?:\[[^\]]{0,200}+\])?\s*+\{([A-Za-z]++)\*?\}|newminted\[([A-Za-z]++)\]"
    r"|newenvironment\{([A-Za-z]++)\}(?=[^\n]{0,200}?(?:\n[^\n]{0,200}?)??\\(?:verbatim|comment|VerbatimEnvironment)\b))"
)
# A chapter has no preamble, but shows babel's shorthands by using one inside a word.
_GERMAN_BABEL = re.compile(r'german(?:[],}]|b\b)|"(?<=[A-Za-z]")[aou][a-z]')
_SHORTHANDS = dict(zip("aouAOUsz`'<>=~", "äöüÄÖÜßß„“«»--", strict=True))
_MATHS_ENDS = {"$": r"(?<!\\)\$", "$$": r"\$\$", r"\(": r"\\\)", r"\[": r"\\\]"}
_QUANTITY = re.compile(
    r""" ?=? ?(?:(?:plus|minus|to) ?)?(?:-?[0-9]*\.?[0-9]+ ?(?:pt|mm|cm|in|em|ex|zw|zh|sp|bp|mu|fill?)\b ?)"""
    r"""|["'`][0-9A-F]+(?:=[0-9]+)?|=-?[0-9]+""",
    re.ASCII,
)
_DEFINED = re.compile(r"\s*\\[^\s\\{}\[#=]+(?:[^{}\[\n\\]{0,40}(?=\{)|\s*=?\s*\\[A-Za-z@]+)?")
_NAME = re.compile(r" ?\{([A-Za-z@]+)(\*?)\}")
_SPACE = re.compile(r"[ \t]*(?:\n[ \t]*)?")
_BRACED = r"\{(?:[^{}\\%]++|\\[\s\S]|%[^\n]*+)*+\}"
for _ in range(6):
    _BRACED = rf"\{{(?:[^{{}}\\%]++|\\[\s\S]|%[^\n]*+|{_BRACED})*+\}}"
_LONG_ARGUMENTS = re.compile(rf"\*?(?:\\[A-Za-z@]++[#0-9]*+)?(?:\[[^\]\n]*+\]|{_BRACED})++")
_LONGEST_ARGUMENTS = 5_000
_ACCENTS = dict(zip("\"'`^~Hcv", "\u0308\u0301\u0300\u0302\u0303\u030b\u0327\u030c", strict=True))
_FILE_NAME = re.compile(r" +[\w./-]+", re.ASCII)
_SIGNS = {"``": "“", "''": "”", "~": " ", "]": "]"}


class _State(NamedTuple):
    """How many of each kind of environment are open."""

    lists: int = 0
    tables: int = 0
    quotes: int = 0


class _Preamble(NamedTuple):
    """What a file declares for all of its text."""

    listings: frozenset[str]
    has_shorthands: bool


def _ending(environment: str) -> str:
    return re.escape(rf"\end{{{environment}}}")


def _end_of(opening: re.Match[str], finder: Finder) -> int | None:
    if opening[2] or opening[3]:
        return finder.end(_ending(opening[2]) if opening[2] else r"\\fi\b", opening.end())
    # A definition or a footnote may hold blank lines.
    long = opening[5] and _LONG_ARGUMENTS.match(finder.source, opening.end(), opening.end() + _LONGEST_ARGUMENTS)
    return long.end() if long else None


def _letter(accented: str) -> str:
    if accented.startswith("\\ss"):
        return "ß"
    return unicodedata.normalize("NFC", accented.rstrip("}")[-1] + _ACCENTS[accented[1]])[0]


class _Reader:
    def __init__(self, source: str, state: _State, preamble: _Preamble) -> None:
        self._source, self._state, self._preamble = source, state, preamble
        self._writer, self._finder = Writer(source), Finder(source)
        self._closings = pairs(source, _BRACKETS)
        self._at_closing: dict[int, tuple[Callable[[], None] | None, int]] = {}
        """What to do at the closing brace of an argument that is being read, and where to go on."""

    def read(self) -> Piece:
        self._begin()
        self._writer.scan(_TOKEN, self._take)
        return self._writer.piece(self._state)

    def _begin(self) -> None:
        lists, tables, quotes = self._state
        self._writer.begin(Role.CELL if tables else Role.ITEM if lists else Role.BODY, quoted=quotes > 0)

    def _after_space(self, offset: int) -> int:
        return space.end() if (space := _SPACE.match(self._source, offset)) else offset

    def _take(self, token: re.Match[str]) -> int:
        writer, (start, end) = self._writer, token.span()
        if start in self._at_closing:
            action, onward = self._at_closing.pop(start)
            if action:
                action()
            return max(end, onward)
        if token["command"]:
            return self._command(token["command"], start, end)
        if token["comment"]:
            writer.comment(start, end, token[0].lstrip("%"))
        elif token["noun"]:
            writer.opaque(start, end)
        elif token["accented"]:
            writer.character(start, end, _letter(token[0]))
        elif token["shorthand"] and not self._preamble.has_shorthands:
            writer.text(start, start + 1)
            return start + 1
        elif token["shorthand"] and token[0][1] in _SHORTHANDS:
            writer.character(start, end, _SHORTHANDS[token[0][1]])
        elif token["maths"]:
            # Half-typed maths ends where the Japanese starts again.
            closing = self._finder.end(_MATHS_ENDS[token[0]], end)
            end = closing or self._finder.end(rf"(?=[{JAPANESE}])|\Z", end) or end
            (writer.formula if token[0] in ("$$", r"\[") else writer.opaque)(start, end)
        elif token[0] == "&" or (token["newline"] and self._state.tables):
            writer.cut()
        elif token["newline"]:
            writer.character(start, end, "\n")
        elif token[0] in _SIGNS:
            writer.character(start, end, _SIGNS[token[0]])
        elif (symbol := token["symbol"]) and symbol in "%$&#_{} \n,;:":
            writer.character(start, end, symbol if symbol in "%$&#_{}" else " ")
        return end

    def _arguments(self, offset: int, *, spaced: bool = False) -> list[tuple[int, int]]:
        """The offsets of the opening and closing brackets of the arguments that stand here."""
        found = []
        while (opening := self._after_space(offset) if spaced else offset) in self._closings:
            found.append((opening, self._closings[opening]))
            offset = found[-1][1] + 1
        return found

    def _command(self, name: str, start: int, end: int) -> int:
        kind = _KINDS.get(name) or ("hidden" if name.endswith(("index", "label")) else "")
        if name in ("begin", "end") and (environment := _NAME.match(self._source, end)):
            return self._environment(environment, start, opens=name == "begin")
        if name in ("iffalse", "if0"):
            return self._finder.end(r"\\fi\b", end) or end
        if (kind == "definitions" or name in ("setlength", "addtolength")) and (
            defined := _DEFINED.match(self._source, end)
        ):
            end = defined.end()
        if name == "input" and (file := _FILE_NAME.match(self._source, end)):
            return file.end()
        bare = kind in ("declarations", "breaks", "spaces")
        arguments = [] if bare else self._arguments(end, spaced=kind == "definitions")
        if not arguments and kind in ("headings", "captions", "notes", "see_through"):
            arguments = self._arguments(self._after_space(end))
        elif (
            not (arguments or bare) and (kind or name in ("item", "ref", "cite")) and self._source[end : end + 1] == " "
        ):
            arguments = self._arguments(end + 1)
        if name == "item":
            self._begin()
            return (
                self._apart(arguments[:1], Role.CAPTION, end=end)
                if arguments and self._source[arguments[0][0]] == "["
                else end
            )
        if arguments:
            return self._with_arguments(name, kind, start, arguments)
        return self._without_arguments(name, kind, start, end)

    def _without_arguments(self, name: str, kind: str, start: int, end: int) -> int:
        assigned = end
        while quantity := _QUANTITY.match(self._source, assigned):
            assigned = quantity.end()
        if kind == "breaks":
            self._writer.cut()
        elif kind == "spaces" or name == "newline":
            self._writer.character(start, end, "\n" if name == "newline" else " ")
        elif kind in ("", "nouns") and (assigned == end or name == "char") and not name.endswith("skip"):
            self._writer.opaque(start, assigned)
            # This space only ends the name, and must not be taken out.
            assigned += self._source.startswith(" ", assigned) and not self._source[assigned : assigned + 2].isascii()
        return assigned

    def _with_arguments(self, name: str, kind: str, start: int, arguments: list[tuple[int, int]]) -> int:
        end = arguments[-1][1] + 1
        required = [argument for argument in arguments if self._source[argument[0]] == "{"]
        if kind == "struck":
            self._writer.struck()
        if kind in ("hidden", "definitions", "struck"):
            return end
        if kind in ("notes", "captions", "headings") and required:
            level = _DATA["commands"]["headings"].get(name, 0)
            if kind == "headings":
                # A heading ends the environments that were left open by mistake.
                self._state = _State()
                self._begin()
            role = {"notes": Role.BODY, "captions": Role.CAPTION, "headings": Role.HEADING}[kind]
            return self._apart(required[:1], role, level)
        if kind == "rubies" and required:
            self._at_closing[required[0][1]] = None, end
            return required[0][0] + 1
        if kind == "quotations" and required:
            opening, closing = required[-1]
            self._writer.character(start, opening + 1, "“")
            self._at_closing[closing] = partial(self._writer.character, closing, closing + 1, "”"), end
            return opening + 1
        if kind == "see_through" and (shown := required[_DATA["commands"][kind][name] :]):
            return shown[0][0] + 1
        is_noun = kind == "nouns" or "ref" in name or "cite" in name
        prose = [] if is_noun else [argument for argument in required if self._holds_prose(*argument)]
        if prose and len(required) == 1:
            return required[0][0] + 1
        self._writer.opaque(start, end)
        return self._apart(prose, Role.CAPTION, end=end)

    def _holds_prose(self, opening: int, closing: int) -> bool:
        return is_prose(self._source[opening + 1 : min(closing, opening + 500)])

    def _apart(self, arguments: list[tuple[int, int]], role: Role, level: int = 0, end: int = 0) -> int:
        """Read arguments as blocks of their own, and then go on with the sentence."""
        if not arguments:
            return end
        self._writer.interrupt(role, level=level)
        for (_, closing), (opening, _) in pairwise(arguments):
            self._at_closing[closing] = self._writer.cut, opening + 1
        self._at_closing[arguments[-1][1]] = self._writer.resume, end
        return arguments[0][0] + 1

    def _environment(self, named: re.Match[str], start: int, *, opens: bool) -> int:
        is_listing = named[1].endswith("code") or named[1] in self._preamble.listings
        kind, end = "unread" if is_listing else _ENVIRONMENTS.get(named[1], ""), named.end()
        if opens and kind in ("maths", "unread"):
            end = self._finder.end(_ending(named[1] + named[2]), end) or len(self._source)
            if kind == "maths":
                self._writer.formula(start, end)
                return end
        elif kind in _State._fields:
            self._state = self._state._replace(**{kind: max(0, getattr(self._state, kind) + (1 if opens else -1))})
        self._begin()
        end += 3 * self._source.startswith(("<t>", "<y>", "<z>"), end)
        if not opens or not (arguments := self._arguments(end)):
            return end
        titles = [argument for argument in arguments if self._holds_prose(*argument) and kind != "tables"]
        return self._apart(titles, Role.CAPTION, end=arguments[-1][1] + 1)


def _read(source: str, context: tuple[_State, _Preamble]) -> Piece:
    piece = _Reader(source, *context).read()
    return piece._replace(state=(piece.state, context[1]))


@lru_cache(maxsize=8)
def _cutter(preamble: _Preamble) -> Cutter:
    unread = "|".join([_UNREAD, *sorted(preamble.listings)])
    marks = re.compile(
        rf"{BLANK_LINES}|\n(?=[ \t]*+\\(?:item|(?:sub)*section)\b)|%([^\n]*+)"
        rf"|\\(?:begin\{{((?:{unread})\*?)\}}|(iffalse\b|if0)|(verb\*?[^\sA-Za-z]|[\\%])|({_LONG})(?![A-Za-z]))"
    )
    return Cutter(_read, (_State(), preamble), marks, _end_of)


def _parse(source: str, memo: Memo) -> Iterator[tuple[int, Piece]]:
    listings = frozenset("".join(names) for names in _DECLARED_LISTING.findall(source))
    return _cutter(_Preamble(listings, '"' in source and bool(_GERMAN_BABEL.search(source))))(source, memo)


LATEX = Markup("latex", _parse)
