"""The XML that akaire adds to a Word document."""

import re
from datetime import UTC, datetime
from itertools import count
from xml.sax.saxutils import escape, quoteattr

from analysis.markup.docx.package import Package, elements

_AUTHOR = "akaire"
_ID = re.compile(r"""(?<=:id=["'])[0-9]{1,10}(?=["'])""")
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_START_TAG = re.compile(rb"""<[^?!](?:[^>"']++|"[^"]*+"|'[^']*+')*+>""")


def _root(xml: bytes) -> tuple[str, dict[str, str]]:
    tag = next(_START_TAG.finditer(xml))[0]
    return elements(tag.removesuffix(b">").removesuffix(b"/") + b"/>")[0]


def appended(xml: bytes, children: str) -> bytes:
    """With more children at the end of its root."""
    tag, xml = _root(xml)[0].encode(), xml.rstrip()
    if (end := xml.rfind(b"</" + tag)) < 0:
        return xml.removesuffix(b"/>") + b">" + children.encode() + b"</" + tag + b">"
    return xml[:end] + children.encode() + xml[end:]


class Pen:
    def __init__(self, package: Package, time: datetime) -> None:
        others = (package.beside_body(kind) for kind in ("footnotes", "endnotes", "comments"))
        parts = [package.read(part) for part in (package.body, *others) if part]
        used = {int(number) for xml in parts for number in _ID.findall(xml.decode())}
        self._ids = (number for number in count() if number not in used)
        tag, attributes = _root(parts[0])
        self.namespace = attributes[f"xmlns:{tag.rpartition(':')[0]}".rstrip(":")]
        """That of the ordinary format, or of the strict one."""
        is_declared = all(_root(xml)[1].get("xmlns:w") == self.namespace for xml in parts)
        self._declaration = "" if is_declared else f" xmlns:w={quoteattr(self.namespace)}"
        self._signature = f'w:author="{_AUTHOR}" w:date="{time.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"'

    def new_id(self) -> int:
        return next(self._ids)

    def copied(self, xml: str) -> str:
        """Someone's tracked change, once it is cut in two, needs a second id."""
        return _ID.sub(lambda _: str(self.new_id()), xml)

    def text(self, text: str, name: str = "t") -> str:
        content = escape(_NOT_XML.sub("\ufffd", text), {"\r": "&#13;"})
        return f'<w:{name}{self._declaration} xml:space="preserve">{content}</w:{name}>'

    def tracked(self, name: str, run: str) -> str:
        return f'<w:{name}{self._declaration} w:id="{self.new_id()}" {self._signature}>{run}</w:{name}>'

    def comment_start(self, number: int) -> str:
        return f'<w:commentRangeStart{self._declaration} w:id="{number}"/>'

    def comment_end(self, number: int) -> str:
        reference = f'<w:r{self._declaration}><w:commentReference w:id="{number}"/></w:r>'
        return f'<w:commentRangeEnd{self._declaration} w:id="{number}"/>{reference}'

    def comment(self, number: int, lines: tuple[str, ...]) -> str:
        runs = [f"<w:r>{self.text(line)}</w:r>" for line in lines]
        body = "<w:p><w:r><w:annotationRef/></w:r>" + "</w:p><w:p>".join(runs) + "</w:p>"
        return f'<w:comment{self._declaration} w:id="{number}" {self._signature} w:initials="AK">{body}</w:comment>'
