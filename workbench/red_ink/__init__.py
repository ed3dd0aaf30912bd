"""Red ink for Word: a copy of a document with findings as comments, and candidates as tracked changes.

The XML is spliced and never serialised again, so all that is not marked stays byte for byte.
"""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from analysis.markup.docx.package import opened
from analysis.markup.docx.paragraphs import paragraphs
from analysis.span import Span
from workbench.red_ink.comments import with_comments
from workbench.red_ink.pen import Pen
from workbench.red_ink.text import MarkedText


class Remark(NamedTuple):
    span: Span
    """In the text that `read_docx` gives."""
    lines: tuple[str, ...]
    replacement: str | None = None


class Annotated(NamedTuple):
    data: bytes
    changes: int
    """A replacement is left out where it overlaps another, or touches ruby, a text box, a picture or a field."""


def annotated(data: bytes, remarks: Sequence[Remark], time: datetime) -> Annotated:
    """Raises `DocxError` or `LimitError`."""
    with opened(data) as package:
        text = MarkedText(paragraphs(package))
        pen = Pen(package, time)
        comments = {pen.new_id(): remark for remark in remarks}
        changes = 0
        for number, (span, _, replacement) in comments.items():
            text.comment(span, number)
            changes += replacement is not None and text.change(span, replacement)
        if not comments:
            return Annotated(data, 0)
        listed = with_comments(package, pen, {number: remark.lines for number, remark in comments.items()})
        return Annotated(package.with_parts(text.parts(package, pen) | listed), changes)
