"""Writing what a view shows: tables in columns, and files that must be in UTF-8."""

import sys
from collections.abc import Iterable
from typing import TextIO

from akaire.terminal import printable, styled, width
from workbench.tables import Table

# One long cell should not push the rest of every row off the screen.
_WIDEST_PADDING = 40


def padded(text: str, columns: int, *, right: bool = False) -> str:
    padding = " " * (columns - width(text))
    return padding + text if right else text + padding


def print_tables(tables: Iterable[Table]) -> None:
    for n, (title, columns, rows, _) in enumerate(tables):
        cells = [[printable("" if cell is None else str(cell)) for cell in row] for row in (columns, *rows)]
        widths = [min(_WIDEST_PADDING, max(map(width, column))) for column in zip(*cells, strict=True)]
        numeric = [bool(rows) and not any(isinstance(row[c], str) for row in rows) for c in range(len(columns))]
        lines = [
            "  ".join(padded(text, size, right=r) for text, size, r in zip(row, widths, numeric, strict=True)).rstrip()
            for row in cells
        ]
        heading = [styled(printable(title), "bold", sys.stdout)] if title else []
        print(*[""] * bool(n), *heading, styled(lines[0], "faint", sys.stdout), *lines[1:], sep="\n")


def write_utf_8(text: str, stream: TextIO) -> None:
    """Whatever the locale, and with the line ends as they are; but a terminal gets no control characters."""
    if stream.isatty():
        print(*map(printable, text.splitlines()), sep="\n", file=stream)
    else:
        stream.flush()
        stream.buffer.write(text.encode("utf-8", "replace"))
