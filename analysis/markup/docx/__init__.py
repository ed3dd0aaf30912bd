"""A Word document, as a text with a line for each paragraph. Footnotes and endnotes follow the body."""

import re
from collections.abc import Iterator

from analysis.markup.base import Markup, Memo, Piece
from analysis.markup.docx.package import DocxError as DocxError
from analysis.markup.docx.package import opened
from analysis.markup.docx.paragraphs import LINE_BREAK, paragraphs
from analysis.markup.docx.styles import is_code
from analysis.prose import BlockBuilder, Role


def _piece(line: str, role: Role, style: str) -> Piece:
    builder = BlockBuilder(line)
    for part in re.finditer(f"({LINE_BREAK})|[^{LINE_BREAK}]+", "" if is_code(style) else line):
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
    with opened(data) as package:
        read = paragraphs(package)
    kinds = [(one.role, one.style.name) for one in read]

    def parse(source: str, memo: Memo) -> Iterator[tuple[int, Piece]]:
        start = 0
        for line, kind in zip(source.split("\n"), kinds, strict=False):
            yield start, memo.piece(line, _piece, *kind)
            start += len(line) + 1

    return "\n".join(one.text for one in read), Markup("docx", parse)
