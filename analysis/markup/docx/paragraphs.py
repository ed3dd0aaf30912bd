"""The paragraphs of a Word document as its reader sees them, and where each stretch of their text lies in the XML."""

import re
import sys
from dataclasses import dataclass, field
from typing import NamedTuple

from analysis.limits import check_length, check_nesting
from analysis.markup.docx.package import Package, attribute, local, new_parser
from analysis.markup.docx.styles import HIDING, Style, is_code, is_on, styles
from analysis.prose import OPAQUE, Role

LINE_BREAK = "\u2028"
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": LINE_BREAK, "cr": LINE_BREAK, "noBreakHyphen": "-"}
_CHARACTERS |= dict.fromkeys(("oMath", "sym", "object", "inline"), OPAQUE)
# Ruby readings, the second copy of a text box, the inside of a formula, tracked changes, and tab stops.
_UNREAD = {"rt", "Fallback", "oMath", "del", "moveFrom", "pPrChange", "rPrChange", "tabs"}
_RUNS = {"r", "oMath", "oMathPara"}
_EQUATION = re.compile(r"\s*+EQ\b", re.IGNORECASE)
_FURIGANA = re.compile(r"\\s\\(?:up|do) ?-?[0-9]++\((?:[^()\\]|\\.)*+\)[,;]((?:[^()\\]|\\.)*+)\)")


@dataclass(slots=True, eq=False)
class Element:
    """Offsets are in the bytes of its part."""

    tag: str
    start: int
    content: int = 0
    """Where its first child starts; in a run, the first after the properties."""
    closing: int = 0
    end: int = 0


class Editable(NamedTuple):
    """Plain text, which can be cut anywhere."""

    text: Element
    run: Element
    parent: Element


class Stretch(NamedTuple):
    text: str
    part: str
    first: Element
    last: Element
    """The outermost runs in which it starts and ends."""
    editable: Editable | None = None


@dataclass
class Paragraph:
    role: Role
    style: Style = field(default_factory=Style)
    stretches: list[Stretch] = field(default_factory=list)
    runs_on: bool = False
    """Whether its end has been deleted, so that it is one with the next."""

    @property
    def text(self) -> str:
        return re.sub("[\r\n]", " ", "".join(stretch.text for stretch in self.stretches))


def _shown_by(instruction: str) -> str:
    """An EQ field has no result: Word draws it from the instruction. Most are furigana."""
    if not _EQUATION.match(instruction):
        return ""
    return furigana[1] if (furigana := _FURIGANA.search(instruction)) else OPAQUE


def _emoji(code: str) -> str:
    number = int(code, 16) if re.fullmatch("[0-9A-Fa-f]{1,8}", code) else 0
    return chr(number) if number <= sys.maxunicode and chr(number).isprintable() else OPAQUE


class _Reader:
    def __init__(self, package: Package, part: str, known: dict[str, Style], length: int) -> None:
        self.paragraphs: list[Paragraph] = []
        self.length = length
        self._part, self._xml, self._styles = part, package.read(part), known
        self._path: list[Element] = []
        self._runs: list[Element] = []
        self._open: list[Paragraph] = []
        self._unfinished: Paragraph | None = None
        self._fields: list[tuple[Element, list[str]]] = []
        """Those that are open: the run that began each, and its instruction so far."""
        self._hiding: dict[str, bool] = {}
        self._in_code = False
        self._characters: list[str] = []
        self._unread = 0
        self._parser = parser = new_parser()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters.append
        parser.Parse(self._xml, True)

    def _add(self, text: str, first: Element | None = None, editable: Editable | None = None) -> None:
        if text and self._open and not any(self._hiding.values()):
            holder = self._runs[0] if self._runs else self._path[-1]
            self._open[-1].stretches.append(Stretch(text, self._part, first or holder, holder, editable))
            self._count(len(text))

    def _count(self, characters: int) -> None:
        self.length += characters
        check_length(self.length)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name, element = local(tag), Element(tag, self._parser.CurrentByteIndex)
        parent = self._path[-1] if self._path else element
        if name != "rPr":
            parent.content = parent.content or element.start
        self._path.append(element)
        check_nesting(len(self._path))
        self._characters.clear()
        if not self._unread:
            if name in _RUNS:
                self._runs.append(element)
                self._hiding, self._in_code = dict(self._open[-1].style.hiding) if self._open else {}, False
            if name == "p":
                self._paragraph()
            elif self._open and local(parent.tag) in ("pPr", "rPr"):
                self._property(self._open[-1], name, attributes)
            else:
                self._content(name, local(parent.tag), attributes)
        self._unread += name in _UNREAD

    def _paragraph(self) -> None:
        role = Role.CELL if any(local(one.tag) == "tc" for one in self._path) else Role.BODY
        paragraph = Paragraph(role)
        if self._unfinished and self._unfinished is self.paragraphs[-1]:
            paragraph.stretches = self.paragraphs.pop().stretches
        self._unfinished = None
        self._open.append(paragraph)
        self.paragraphs.append(paragraph)
        self._count(1)

    def _property(self, paragraph: Paragraph, name: str, attributes: dict[str, str]) -> None:
        if name in ("pStyle", "rStyle"):
            style_id = attribute(attributes, "val")
            style = self._styles.get(style_id) or Style(style_id.lower())
            if name == "pStyle":
                paragraph.style = style
            else:
                self._hiding, self._in_code = self._hiding | style.hiding, is_code(style.name) is not None
        elif name in HIDING:
            self._hiding[name] = is_on(attributes)
        elif name == "numPr":
            paragraph.role = Role.ITEM
        elif name in ("del", "moveFrom"):
            paragraph.runs_on = local(self._path[-3].tag) == "pPr"

    def _content(self, name: str, parent: str, attributes: dict[str, str]) -> None:
        if name in _CHARACTERS:
            self._add(_CHARACTERS[name])
        elif name == "symEx":
            self._add(_emoji(attribute(attributes, "char")))
        elif parent == "pict" and name in ("shape", "group", "rect", "oval", "roundrect"):
            self._add("" if "absolute" in attribute(attributes, "style") else OPAQUE)
        elif name == "fldSimple":
            self._hiding = {}
            self._add(_shown_by(attribute(attributes, "instr")))
        elif name == "fldChar" and self._runs:
            if (kind := attribute(attributes, "fldCharType")) == "begin":
                self._fields.append((self._runs[0], []))
            elif kind == "end" and self._fields:
                first, instruction = self._fields.pop()
                self._add(_shown_by("".join(instruction)), first)

    def _end(self, tag: str) -> None:
        name, element = local(tag), self._path.pop()
        element.closing = at = self._parser.CurrentByteIndex
        # The parser reports the end of <empty/> after it, and any other end before its tag.
        is_empty = not element.content and self._xml.endswith(b"/>", 0, at) and not self._characters
        element.end = at if is_empty else self._xml.index(b">", at) + 1
        self._unread -= name in _UNREAD
        if self._runs and self._runs[-1] is element:
            self._runs.pop()
        elif self._unread:
            return
        elif name == "t":
            self._text(element)
        elif name == "instrText" and self._fields:
            self._fields[-1][1].extend(self._characters)
        elif name == "p":
            paragraph = self._open.pop()
            self._unfinished = paragraph if paragraph.runs_on else None
        elif name == "tc":
            self._unfinished = None

    def _text(self, element: Element) -> None:
        if not self._runs:
            return
        # A run inside a run is the base of a ruby, or stands in a text box.
        is_plain = len(self._runs) == 1 and self._path[-1] is self._runs[0] and not self._in_code
        editable = Editable(element, self._runs[0], self._path[-2]) if is_plain else None
        self._add(OPAQUE if self._in_code else "".join(self._characters), editable=editable)


def paragraphs(package: Package) -> list[Paragraph]:
    known, length = styles(package), 0
    found: list[Paragraph] = []
    for part in filter(None, (package.body, package.beside_body("footnotes"), package.beside_body("endnotes"))):
        reader = _Reader(package, part, known, length)
        found, length = found + reader.paragraphs, reader.length
    return found
