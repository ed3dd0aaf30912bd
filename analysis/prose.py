"""A paragraph with its markup taken off, and the way back to the source."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from enum import StrEnum
from typing import NamedTuple

from analysis.continuation import goes_on, is_unfinished
from analysis.span import Span

OPAQUE = "\ufffc"
"""Stands in the prose for inline code, maths or a URL, and reads as one noun."""

_URL_CHARACTER = r"[!#-'*-;=?-Z^-z~]"
URL = re.compile(
    # A path may be in Japanese, but Japanese straight after a Latin letter is the sentence going on.
    rf"(?:(?:https?|ftp|file)://|www\.)(?:{_URL_CHARACTER}|(?<=[/=#_])[^\W\x00-\x7f]+)+(?<![.,:;!?*])"
    r"|(?<![A-Za-z0-9_.+-])[A-Za-z0-9][A-Za-z0-9_.+-]{0,63}@[A-Za-z0-9-]{1,63}(?:\.[A-Za-z0-9-]{1,63})+"
)
_DECOMPOSED = re.compile("[ぁ-ヽ][\u3099\u309a]")
_FORMULA_WITH_STOP = re.compile(
    r"(?<!\\right)(?<!\.)[.．。](?:[\s}$]|\\[\]\\,;]|\\(?:end|label|tag)\{[^{}]*+\}|\\no\w+)*+\Z"
)
_FORMULA_ENDING = 120


class Role(StrEnum):
    BODY = "body"
    HEADING = "heading"
    ITEM = "item"
    CELL = "cell"
    CAPTION = "caption"
    LABEL = "label"
    """Stands outside the running text, in a style of its own: alternative text, a description, a program's message."""


class Prose(NamedTuple):
    """All that analysis and paragraph rules may depend on, and so the key of their cache."""

    text: str
    role: Role = Role.BODY
    quoted: bool = False
    level: int = 0
    """The depth of a heading, from 1."""
    decomposed: tuple[int, ...] = ()
    """Where the source has a kana and a combining dakuten for one character of `text`."""
    language: str | None = None
    """Set where the rest of the document overrules what `text` alone would be taken for."""


class Run(NamedTuple):
    """Prose from `at` on comes from the source between `start` and `end`."""

    at: int
    start: int
    end: int
    literal: bool
    """A character for a character. Otherwise the run is one character, which may take up no source."""


class Quoting(NamedTuple):
    """How new text is written where the prose stands inside a string or a comment."""

    escape: Callable[[str], str] = str
    refused: re.Pattern[str] | None = None
    """What has no escape, and would end the string or change its meaning."""


_AS_IT_IS = Quoting()


@dataclass(frozen=True, slots=True)
class Block:
    """Prose with its map. Source offsets count from the start of the piece of source that was parsed."""

    prose: Prose
    runs: tuple[Run, ...]
    quoting: Quoting = _AS_IT_IS

    def within(self, quoting: Quoting) -> "Block":
        return replace(self, quoting=quoting)

    def spells(self, written: str, text: str) -> bool:
        """Whether a stretch of source is this prose and no markup, be it in escapes."""
        return written == text or written.lower() == self.quoting.escape(text).lower()

    def can_hold(self, span: Span, replacement: str) -> bool:
        """Whether `rewrite` can write this without breaking the file."""
        refused = self.quoting.refused
        return not refused or len(refused.findall(replacement)) <= len(refused.findall(span.cut(self.prose.text)))

    def source(self, span: Span) -> Span:
        first = self.runs[0]
        if first.literal and span.end <= first.end - first.start:
            return Span(first.start + span.start, first.start + span.end)
        if span.start == span.end:
            place = self._character(span.start - 1).end if span.start else self.runs[0].start
            return Span(place, place)
        return Span(self._character(span.start).start, self._character(span.end - 1).end)

    def offset(self, place: int) -> int:
        """The offset in the prose of a place in the source."""
        n = max(0, bisect_right(self.runs, place, key=lambda run: run.start) - 1)
        run = self.runs[n]
        return run.at + (max(0, min(place, run.end) - run.start) if run.literal else place >= run.end)

    def rewrite(self, source: str, origin: int, span: Span, replacement: str) -> str:
        """What must replace the source of `span` for the prose to read `replacement`; markup and wraps stay."""
        old = span.cut(self.prose.text)
        whole = self.source(span).shifted(origin)
        if whole.cut(source) == old or (old == replacement and span.start in self.prose.decomposed):
            return self.quoting.escape(replacement)
        pieces, done = [], whole.start
        for change, start, end, new_start, new_end in SequenceMatcher(None, old, replacement, False).get_opcodes():
            if change == "equal":
                continue
            new = self.quoting.escape(replacement[new_start:new_end])
            gone = [self._character(span.start + n) for n in range(start, end)]
            place = self.source(Span(span.start + start, span.start + start)).start
            for character in gone or [Span(place, place)]:
                pieces += [source[done : origin + character.start], new]
                done, new = max(done, origin + character.end), ""
        return "".join(pieces) + source[done : whole.end]

    def _character(self, offset: int) -> Span:
        run = self.runs[bisect_right(self.runs, offset, key=lambda run: run.at) - 1]
        start = run.start + offset - run.at
        return Span(start, start + 1) if run.literal else Span(run.start, run.end)


class BlockBuilder:
    """Collects one paragraph's prose from a source, in order."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._pieces: list[str] = []
        self._runs: list[Run] = []
        self._decomposed: list[int] = []
        self._length = 0
        self._wrap: Span | None = None
        self._gap: Span | None = None
        self._before_formula: str | None = None
        """Set from a displayed formula until the text after it shows whether the sentence goes on."""
        self._lacks_subject = False

    def text(self, start: int, end: int) -> None:
        """Take this part of the source as it stands, but for its URLs."""
        for url in URL.finditer(self._source, start, end):
            self._composed(start, url.start())
            self.opaque(*url.span())
            start = url.end()
        self._composed(start, end)

    def padded(self, start: int, end: int) -> None:
        """Take text that stands next to markup. The spaces at its edges are gaps."""
        text = self._source[start:end]
        first, last = end - len(text.lstrip(" \t")), start + len(text.rstrip(" \t"))
        if start < first:
            self.gap(start, first)
        if first < last:
            self.text(first, last)
            if last < end:
                self.gap(last, end)

    def opaque(self, start: int, end: int) -> None:
        self.character(start, end, OPAQUE)

    def formula(self, start: int, end: int) -> None:
        """A displayed formula: a noun in its sentence, which may well end with it."""
        before = self._ending()
        if is_unfinished(before):
            self.opaque(start, end)
        if _FORMULA_WITH_STOP.search(self._source, max(start, end - _FORMULA_ENDING), end):
            self._wrap = self._gap = None
            self.character(end, end, "\n")
        else:
            self._before_formula, self._lacks_subject = before, not is_unfinished(before)

    def struck(self) -> None:
        """Struck-out text is not there, unless a sentence starts with it and has nothing in its place."""
        self._lacks_subject = not is_unfinished(self._ending())

    def character(self, start: int, end: int, character: str) -> None:
        """Let one character stand for this part of the source: an entity, say, or a forced line break."""
        self._add(character, start, end, literal=False)

    def wrap(self, start: int, end: int) -> None:
        """A line end inside the paragraph: a space between Latin words, nothing in Japanese."""
        self._wrap = Span(start, end)

    def gap(self, start: int, end: int) -> None:
        """A space that the markup may have asked for: it is nothing between two Japanese characters."""
        self._gap = Span(start, end)

    def build(self, role: Role = Role.BODY, *, quoted: bool = False, level: int = 0) -> Block | None:
        text = "".join(self._pieces).rstrip()
        if not text.strip(f"{OPAQUE} \n"):
            return None
        return Block(Prose(text, role, quoted, level, tuple(self._decomposed)), tuple(self._runs))

    def _ending(self) -> str:
        return "".join(self._pieces[-3:])

    def _resume(self, text: str, start: int) -> None:
        """Before the first text after a formula or struck-out words."""
        before, lacks_subject = self._before_formula, self._lacks_subject
        self._before_formula, self._lacks_subject = None, False
        if goes_on(text, before or ""):
            if lacks_subject:
                self.opaque(start, start)
        elif before is not None:
            self.character(start, start, "\n")

    def _composed(self, start: int, end: int) -> None:
        for pair in _DECOMPOSED.finditer(self._source, start, end):
            if len(kana := unicodedata.normalize("NFC", pair[0])) == 1:
                self._add(self._source[start : pair.start()], start, pair.start(), literal=True)
                self.character(*pair.span(), kana)
                self._decomposed.append(self._length - 1)
                start = pair.end()
        self._add(self._source[start:end], start, end, literal=True)

    def _add(self, text: str, start: int, end: int, *, literal: bool) -> None:
        if not text or (text == "\n" and not self._pieces):
            return
        if self._lacks_subject or self._before_formula is not None:
            self._resume(text, start)
        wrap, gap, self._wrap, self._gap = self._wrap, self._gap, None, None
        if (space := wrap or gap) and self._pieces:
            sides = self._pieces[-1][-1], text[0]
            if "\n" not in sides and (all if wrap else any)(map(is_spaced, sides)):
                self.character(*space, " ")
        self._runs.append(Run(self._length, start, end, literal))
        self._pieces.append(text)
        self._length += len(text)


def is_spaced(character: str) -> bool:
    """Whether it belongs to a script that puts spaces between words."""
    return "!" <= character < "\u2e80" or character == OPAQUE
