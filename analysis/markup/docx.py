"""A Word document, as a text with a line for each paragraph. Footnotes and endnotes follow the body."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from analysis.limits import LimitError, check_length, check_nesting
from analysis.markup.base import Markup, Memo, Piece
from analysis.prose import OPAQUE, BlockBuilder, Role

_BODY, _STYLES = "word/document.xml", "word/styles.xml"
_NOTES = ("word/footnotes.xml", "word/endnotes.xml")
_MOST_XML = 200_000_000
# Word's XML packs to a tenth or a fiftieth. Only a bomb packs to less than this, once it is large.
_TIGHTEST, _SMALL_XML = 200, 5_000_000
_LINE_BREAK = "\u2028"
_CHARACTERS = {"tab": "\t", "br": _LINE_BREAK, "cr": _LINE_BREAK, "noBreakHyphen": "-", "oMath": OPAQUE, "sym": OPAQUE}
# Ruby readings, the second copy of a text box, the inside of a formula, tracked changes, and tab stops.
_UNREAD = {"rt", "Fallback", "oMath", "del", "moveFrom", "pPrChange", "tabs"}


class DocxError(Exception):
    """The message completes a sentence that starts with the file's name."""


@dataclass
class _Paragraph:
    role: Role
    style: str = ""
    pieces: list[str] = field(default_factory=list)


def _refuse_doctype(*_: object) -> NoReturn:
    raise DocxError("is not a Word document: its XML declares entities")


class _Reader:
    def __init__(self) -> None:
        self.paragraphs: list[_Paragraph] = []
        self.style_names: dict[str, str] = {}
        self._path: list[str] = []
        self._open: list[_Paragraph] = []
        self._style = ""
        self._unread = self._length = 0

    def read(self, archive: zipfile.ZipFile, name: str) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_doctype
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        with archive.open(name) as part:
            # Old versions of expat read an endless tag again for every chunk, so the chunks are large.
            while chunk := part.read(1 << 24):
                parser.Parse(chunk)
        parser.Parse(b"", True)

    def _add(self, text: str) -> None:
        if self._open and not self._unread:
            self._open[-1].pieces.append(text)
            self._length += len(text)
            check_length(self._length + len(self.paragraphs))

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        self._path.append(name)
        check_nesting(len(self._path))
        if name in _CHARACTERS:
            self._add(_CHARACTERS[name])
        self._unread += name in _UNREAD
        if self._unread:
            return
        if name == "p":
            self._open.append(_Paragraph(Role.CELL if "tc" in self._path else Role.BODY))
            self.paragraphs.append(self._open[-1])
            self._add("")
        elif name == "style":
            self._style = attributes.get("w:styleId", "")
        elif name == "name":
            self.style_names[self._style] = attributes.get("w:val", "").lower()
        elif name == "pStyle" and self._open:
            self._open[-1].style = attributes.get("w:val", "")
        elif name == "numPr" and self._open:
            self._open[-1].role = Role.ITEM

    def _end(self, _tag: str) -> None:
        name = self._path.pop()
        if name == "p" and not self._unread:
            self._open.pop()
        self._unread -= name in _UNREAD

    def _text(self, text: str) -> None:
        if self._path[-1] == "t":
            self._add(re.sub("[\r\n]", " ", text))


def _unpacked(data: bytes) -> _Reader:
    reader = _Reader()
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [_BODY, *(name for name in (*_NOTES, _STYLES) if name in archive.namelist())]
        parts = [archive.getinfo(name) for name in names]
        size = sum(part.file_size for part in parts)
        if size > min(_MOST_XML, max(_SMALL_XML, _TIGHTEST * len(data))):
            raise LimitError(f"would unpack to {size:,} bytes of XML, which is over the limit")
        if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
            raise DocxError("is not a Word document: it is packed in a way that Word does not use")
        for name in names:
            reader.read(archive, name)
    return reader


def _piece(line: str, role: Role, style: str) -> Piece:
    builder = BlockBuilder(line)
    for part in re.finditer(f"({_LINE_BREAK})|[^{_LINE_BREAK}]+", line):
        if part[1]:
            builder.character(*part.span(), "\n")
        else:
            builder.text(*part.span())
    if heading := re.fullmatch(r"heading ?([1-9])|title", style):
        block = builder.build(Role.HEADING, level=int(heading[1] or 1))
    else:
        role = Role.CAPTION if style == "caption" else Role.ITEM if style.startswith("list") else role
        block = builder.build(role, quoted="quote" in style)
    return Piece((block,) if block else ())


def read_docx(data: bytes) -> tuple[str, Markup]:
    """The text, and a markup that knows what its lines are. Raises `DocxError` or `LimitError`."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise DocxError("has a password or is in Word's old format; save it as a .docx without a password")
    try:
        reader = _unpacked(data)
    except (zipfile.BadZipFile, zlib.error, expat.ExpatError, LookupError, ValueError, EOFError, RuntimeError) as error:
        raise DocxError(f"is not a Word document, or is damaged ({error})") from error
    kinds = [(one.role, reader.style_names.get(one.style, one.style.lower())) for one in reader.paragraphs]

    def parse(source: str, memo: Memo) -> Iterator[tuple[int, Piece]]:
        start = 0
        for line, kind in zip(source.split("\n"), kinds, strict=False):
            yield start, memo.piece(line, _piece, *kind)
            start += len(line) + 1

    return "\n".join("".join(one.pieces) for one in reader.paragraphs), Markup("docx", parse)
