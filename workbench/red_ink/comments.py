"""The part of a Word document that lists its comments, and the entries that make it known."""

import posixpath
from collections.abc import Mapping
from xml.sax.saxutils import quoteattr

from analysis.markup.docx.package import Package, elements, relationships_of
from workbench.red_ink.pen import Pen, appended

_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_TYPES = "[Content_Types].xml"
_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_NO_RELATIONSHIPS = (
    f'{_DECLARATION}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>'
)
_NO_TYPES = f'{_DECLARATION}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>'
_RELATIONSHIP = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/comments"
_STRICT_RELATIONSHIP = "http://purl.oclc.org/ooxml/officeDocument/relationships/comments"


def _with_entry(xml: bytes, name: str, **attributes: str) -> bytes:
    prefix, colon, _ = elements(xml)[0][0].rpartition(":")
    listed = " ".join(f"{key}={quoteattr(value)}" for key, value in attributes.items())
    return appended(xml, f"<{prefix}{colon}{name} {listed}/>")


def _entries(package: Package, pen: Pen, part: str) -> dict[str, bytes]:
    listing, entries = relationships_of(package.body), {}
    if not package.related(package.body, "comments"):
        xml = package.read(listing) if package.has(listing) else _NO_RELATIONSHIPS.encode()
        kind = _STRICT_RELATIONSHIP if "purl.oclc.org" in pen.namespace else _RELATIONSHIP
        target = posixpath.basename(part)
        entries[listing] = _with_entry(xml, "Relationship", Id="rIdAkaireComments", Type=kind, Target=target)
    types = package.read(_TYPES) if package.has(_TYPES) else _NO_TYPES.encode()
    if not any(one.get("PartName", "").lower() == f"/{part}".lower() for _, one in elements(types)):
        entries[_TYPES] = _with_entry(types, "Override", PartName=f"/{part}", ContentType=_CONTENT_TYPE)
    return entries


def with_comments(package: Package, pen: Pen, comments: Mapping[int, tuple[str, ...]]) -> dict[str, bytes]:
    """The parts that change. Other people's comments stay."""
    part = package.related(package.body, "comments") or posixpath.join(posixpath.dirname(package.body), "comments.xml")
    empty = f"{_DECLARATION}<w:comments xmlns:w={quoteattr(pen.namespace)}/>".encode()
    new = "".join(pen.comment(number, lines) for number, lines in comments.items())
    return {part: appended(package.read(part) if package.has(part) else empty, new), **_entries(package, pen, part)}
