"""As a compiler reports: the place and the message, then the line with an underline."""

from collections.abc import Iterator, Sequence
from typing import TextIO

from akaire.checking.report import Entry, Report
from akaire.terminal import printable, styled, width
from analysis.script import has_japanese
from workbench.remedies import DELETION

_COLOURS = {"error": "red", "warning": "yellow", "information": "blue", "hint": "cyan"}
# Columns. With the gutter they come to less than 80, for an underline is lost under a line that wraps.
_BEFORE, _LINE = 30, 68
_CANDIDATES = 5


def _fitting(characters: str, columns: int) -> int:
    """How many of the characters fit."""
    for count, character in enumerate(characters):
        if (columns := columns - width(character)) < 0:
            return count
    return len(characters)


def _excerpt(entry: Entry) -> tuple[str, str, str]:
    before, marked, after = map(printable, entry["context"])
    room = max(_BEFORE, _LINE - width(marked + after))
    if width(before) > room:
        before = "..." + before[-_fitting(before[::-1], room - 3) :]
    rest = (marked + after)[: _fitting(marked + after, _LINE - width(before))]
    return before, rest[: len(marked)], rest[len(marked) :] + ("..." if rest != marked + after else "")


def _colour(entry: Entry) -> str:
    return "faint" if entry["doubt"] else _COLOURS[entry["severity"]]


def headline(path: str, entry: Entry, stream: TextIO) -> str:
    place = f"{printable(path)}:{entry['line']}:{entry['column']}:"
    kind, message = f"{entry['severity']} {entry['code']}", printable(entry["message"])
    if entry["doubt"]:
        return styled(f"{place} {kind} {message}", "faint", stream)
    return f"{styled(place, 'bold', stream)} {styled(kind, _colour(entry), stream)} {message}"


def proposal(entry: Entry, stream: TextIO) -> str:
    nothing = DELETION.say("ja" if has_japanese(entry["explanation"]) else "en")
    shown = (f'"{one}"' if one != one.strip() else one or nothing for one in entry["candidates"][:_CANDIDATES])
    candidates = printable(" / ".join(shown))
    return f" -> {styled(candidates, 'faint' if entry['doubt'] else 'green', stream)}" if candidates else ""


def _lines(path: str, entry: Entry, stream: TextIO) -> Iterator[str]:
    yield headline(path, entry, stream)
    colour, (before, marked, after) = _colour(entry), _excerpt(entry)
    number = f"{entry['line']:4}"
    gutter = " " * len(number)
    yield f"{styled(number + ' |', 'faint', stream)} {before}{styled(marked, colour, stream)}{after}"
    underline = " " * width(before) + styled(("-" if entry["doubt"] else "^") * max(1, width(marked)), colour, stream)
    yield f"{styled(gutter + ' |', 'faint', stream)} {underline}{proposal(entry, stream)}"
    for related in entry["related"][:1]:
        yield styled(
            f"{gutter} = {related['line']}:{related['column']} {printable(related['message'])}", "faint", stream
        )


def write(reports: Sequence[Report], stream: TextIO) -> None:
    for report in reports:
        for entry in report.entries:
            print(*_lines(report.path, entry, stream), sep="\n", end="\n\n", file=stream)
