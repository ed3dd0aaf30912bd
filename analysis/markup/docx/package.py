"""The archive that a Word document is: its parts, and the relationships that lead to them."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import NoReturn
from urllib.parse import unquote
from xml.parsers import expat

from analysis.limits import LimitError

_USUAL_BODY = "word/document.xml"
_MOST_XML, _MOST_UNPACKED = 200_000_000, 2_000_000_000
# Word's XML packs to a tenth or a fiftieth. Only a bomb packs to less than this, once it is large.
_TIGHTEST, _SMALL_XML = 200, 5_000_000
_DECLARED = re.compile(rb"""<\?xml[^>]{0,40}?encoding=["']([\w-]{1,40})""")


class DocxError(Exception):
    """The message completes a sentence that starts with the file's name."""


def _refuse_doctype(*_: object) -> NoReturn:
    raise DocxError("is not a Word document: its XML declares entities")


def new_parser() -> expat.XMLParserType:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_doctype
    return parser


def local(name: str) -> str:
    """Without its prefix, which a writer is free to choose."""
    return name.rpartition(":")[2]


def attribute(attributes: Mapping[str, str], name: str, default: str = "") -> str:
    return next((value for key, value in attributes.items() if local(key) == name), default)


def elements(xml: bytes) -> list[tuple[str, dict[str, str]]]:
    """The start tags, with their attributes."""
    found: list[tuple[str, dict[str, str]]] = []
    parser = new_parser()
    parser.StartElementHandler = lambda tag, attributes: found.append((tag, attributes))
    parser.Parse(xml, True)
    return found


def relationships_of(part: str) -> str:
    """The name of the part that lists them."""
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _in_utf_8(xml: bytes) -> bytes:
    declared = _DECLARED.match(xml)
    encoding = "utf-16" if xml.startswith((b"\xff\xfe", b"\xfe\xff")) else declared[1].decode() if declared else "utf-8"
    if encoding.lower() == "utf-8":
        return xml
    return re.sub(r"\A<\?xml[^>]*+>", '<?xml version="1.0" encoding="UTF-8"?>', xml.decode(encoding)).encode()


class Package:
    def __init__(self, archive: zipfile.ZipFile, size: int) -> None:
        self._archive, self._size = archive, size
        # The names of parts are compared without regard to case.
        self._entries = {_key(entry.filename): entry for entry in archive.infolist()}
        self._parts: dict[str, bytes] = {}
        self.body = self.related("", "officeDocument") or _USUAL_BODY
        if not self.has(self.body):
            raise DocxError(f"is not a Word document: it has no {self.body}")

    def has(self, part: str) -> bool:
        return _key(part) in self._entries

    def read(self, part: str) -> bytes:
        """A part that is XML, in UTF-8."""
        if (key := _key(part)) not in self._parts:
            size = self._entries[key].file_size + sum(map(len, self._parts.values()))
            if size > min(_MOST_XML, max(_SMALL_XML, _TIGHTEST * self._size)):
                raise LimitError(f"would unpack to {size:,} bytes of XML, which is over the limit")
            self._parts[key] = _in_utf_8(self._unpacked(self._entries[key]))
        return self._parts[key]

    def related(self, part: str, kind: str) -> str | None:
        """The part that another refers to as its styles, say. The package itself has the empty name."""
        listing = relationships_of(part)
        for _, one in elements(self.read(listing)) if self.has(listing) else ():
            if one.get("Type", "").endswith(f"/{kind}") and one.get("TargetMode") != "External":
                return posixpath.normpath(posixpath.join("/", posixpath.dirname(part), one["Target"])).lstrip("/")
        return None

    def beside_body(self, kind: str) -> str | None:
        part = self.related(self.body, kind) or f"word/{kind}.xml"
        return part if self.has(part) else None

    def with_parts(self, changed: Mapping[str, bytes]) -> bytes:
        """A copy in which these parts are changed or added."""
        size = sum(entry.file_size for entry in self._entries.values())
        if size > min(_MOST_UNPACKED, _MOST_XML + _TIGHTEST * self._size):
            raise LimitError(f"would unpack to {size:,} bytes, which is over the limit")
        new, copy = {_key(name): xml for name, xml in changed.items()}, io.BytesIO()
        with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED) as archive:
            for key, entry in self._entries.items():
                data = new[key] if key in new else self._unpacked(entry)
                archive.writestr(zipfile.ZipInfo(entry.filename, entry.date_time), data, entry.compress_type)
            for name in (name for name in changed if not self.has(name)):
                archive.writestr(name, changed[name])
        return copy.getvalue()

    def _unpacked(self, entry: zipfile.ZipInfo) -> bytes:
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise DocxError("is not a Word document: it is packed in a way that Word does not use")
        with self._archive.open(entry) as part:
            return part.read(entry.file_size + 1)


def _key(name: str) -> str:
    return unquote(name).replace("\\", "/").lower()


@contextmanager
def opened(data: bytes) -> Iterator[Package]:
    """Whatever turns out to be wrong with the file while it is open is a `DocxError` or a `LimitError`."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise DocxError("has a password or is in Word's old format; save it as a .docx without a password")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            yield Package(archive, len(data))
    except (zipfile.BadZipFile, zlib.error, expat.ExpatError, LookupError, ValueError, EOFError, RuntimeError) as error:
        raise DocxError(f"is not a Word document, or is damaged ({error})") from error
