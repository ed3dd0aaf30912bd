"""Writing to a terminal: no raw control characters, the right widths, and whatever encoding it has."""

import codecs
import io
import json
import os
import re
import sys
import unicodedata
from collections.abc import Iterable
from typing import TextIO

CLEAN, ALARM, FAILURE = 0, 1, 2
"""Exit statuses."""

# Controls, line separators, the marks that reorder text, and surrogates (the undecodable bytes of a file name).
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_STYLES = {"bold": "1", "faint": "2", "red": "1;31", "green": "32", "yellow": "1;33", "blue": "1;34", "cyan": "36"}
_STYLES["underlined"] = "4;31"


class CommandError(Exception):
    """A failure that the user can mend. Its message is shown without a traceback."""


def prepare() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # ASCII only means that no locale is set, as in many containers; a Windows pipe has the ANSI code page.
            unset = codecs.lookup(stream.encoding).name == "ascii" or (os.name == "nt" and not stream.isatty())
            chosen = "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding="utf-8" if unset and not chosen else None, errors="backslashreplace")


def printable(text: str) -> str:
    """One line of text as it will be shown: escaped where it is unsafe, or where the terminal cannot encode it."""
    text = _UNSAFE.sub(lambda match: ascii(match[0])[1:-1], text.replace("\t", "    "))
    encoding = sys.stdout.encoding or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)


def width(text: str) -> int:
    """The columns that printable text takes."""
    return sum(
        0 if unicodedata.category(c) in ("Mn", "Me", "Cf") else 1 + (unicodedata.east_asian_width(c) in ("W", "F"))
        for c in text
    )


def wants_colour(stream: TextIO) -> bool:
    if os.environ.get("NO_COLOR"):
        return False
    # The old Windows console prints escape sequences as they are.
    able = os.environ.get("TERM") != "dumb" and (
        os.name != "nt" or bool({"WT_SESSION", "TERM_PROGRAM"} & {*os.environ})
    )
    return bool(os.environ.get("FORCE_COLOR")) or (able and stream.isatty())


def styled(text: str, style: str, stream: TextIO) -> str:
    return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if text and wants_colour(stream) else text


def json_text(value: object) -> str:
    """JSON on one line, which reads the same whatever the encoding of the output."""
    # PowerShell reads a pipe in the console's code page, whatever was written to it.
    is_read_as_written = sys.platform != "win32" or sys.stdout.isatty()
    utf_8 = is_read_as_written and codecs.lookup(sys.stdout.encoding or "utf-8").name == "utf-8"
    return _UNSAFE.sub(lambda match: f"\\u{ord(match[0]):04x}", json.dumps(value, ensure_ascii=not utf_8))


def json_array(items: Iterable[object]) -> str:
    """With an item a line."""
    lines = [*map(json_text, items)]
    return "[\n" + ",\n".join(lines) + "\n]" if lines else "[]"


def complain(message: str) -> None:
    print(f"akaire: {printable(message)}", file=sys.stderr)
