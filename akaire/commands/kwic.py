"""`akaire kwic`."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from itertools import groupby

from akaire.files import documents, saving, sources
from akaire.files.documents import Documents
from akaire.files.splicing import can_hold, spliced
from akaire.terminal import CommandError, json_array, printable, styled, wants_colour, width
from akaire.terminal.tables import padded, write_utf_8
from workbench.kwic import records as kwic
from workbench.kwic.edits import EditError, Replacement, unified
from workbench.kwic.query import CHOICES, Query, QueryError
from workbench.kwic.records import Record
from workbench.kwic.view import HOMOPHONE, VARIANT, View

_SUMMARIES = {
    "keywords": "what stands in the middle",
    "context": "what stands around it",
    "order": "of the rows; before and after sort each keyword's rows by its neighbours",
    "only": "keep the groups with variants, with homophones, or with either",
}
_SIGNS = {VARIANT: "≈", HOMOPHONE: "="}
_WIDEST_READING = 16
_TERMINAL_WIDTH = 15


def add_arguments(parser: ArgumentParser) -> None:
    documents.add_arguments(parser, ("text", "json", "csv"))
    add = parser.add_argument
    for name, choices in CHOICES.items():
        add(f"--{name}", choices=choices, help=f"{_SUMMARIES[name]} (default: {choices[0]})")
    add("--word", help="keep the groups whose spelling or reading contains this")
    add("--level", type=int, metavar="N", help="the least importance of key terms, from 1 to 5")
    add("--width", type=int, metavar="N", help="the most characters of context on each side")
    add("--findings", action="store_true", help="proofread the text too, and show the findings in the rows")
    add("--unify", metavar="SPELLING", help="rewrite the files, so that all variants of this word are spelled this way")


def _underlined(record: Record, start: int, text: str) -> str:
    """A part of a row that begins `start` characters into it."""
    found = record.get("findings", ()) if wants_colour(sys.stdout) else ()
    runs = groupby(enumerate(text, start), lambda at: any(one["start"] <= at[0] < one["end"] for one in found))
    parts = ((marked, printable("".join(character for _, character in run))) for marked, run in runs)
    return "".join(styled(part, "underlined", sys.stdout) if marked else part for marked, part in parts)


def _print(records: Sequence[Record], *, with_paths: bool) -> None:
    places = [printable(f"{one['path']}:" * with_paths + f"{one['line']}:{one['column']}") for one in records]
    place_width = max(map(width, places), default=0)
    left_width = max((width(printable(one["left"])) for one in records), default=0)
    group = None
    for place, record in zip(places, records, strict=True):
        left, keyword, right = record["left"], record["keyword"], record["right"]
        reading, group = printable(record["group"]) if record["group"] != group else "", record["group"]
        if width(reading) > _WIDEST_READING:
            reading = reading[: _WIDEST_READING // 2 - 1] + ".."
        columns = (
            styled(padded(place, place_width), "faint", sys.stdout),
            padded(reading, _WIDEST_READING),
            "".join(_SIGNS[mark] for mark in record.get("marks", ())).ljust(2),
            " " * (left_width - width(printable(left)))
            + _underlined(record, 0, left)
            + f"【{_underlined(record, len(left), keyword)}】"
            + _underlined(record, len(left + keyword), right),
            *(styled(one["code"], "red", sys.stdout) for one in record.get("findings", ())),
        )
        print(*columns)


def _rewritten(source: sources.Source, edits: Sequence[Replacement]) -> bytes:
    if sources.is_docx(source.name):
        raise CommandError(f"{source.name}: a Word document cannot be rewritten; no file was")
    if source.markup.may_be_code(source.text):
        raise CommandError(f"{source.name}: may be code or data, so no file was rewritten; see the setting `markups`")
    if not all(can_hold(source.decoded.encoding, edit.text) for edit in edits):
        raise CommandError(f"{source.name}: {source.decoded.encoding} cannot hold that spelling; no file was rewritten")
    return spliced(source.data, source.decoded, sorted((edit.span, edit.text) for edit in edits))


def _unify(read: Documents, view: View, spelling: str) -> None:
    if not (targets := [one for one in view.group_of if one.spelling == spelling]):
        raise CommandError(f"{spelling} is not a keyword of the text; give it in its dictionary form")
    edits: set[Replacement] = set()
    for target in targets:
        group = view.group_of[target]
        edits.update(unified(view, group, spelling, [one.spelling for one in group.variants(target)]))
    by_file = {name: own for name in read.sources if (own := [edit for edit in edits if edit.file == name])}
    saving.save_all(
        (name, _rewritten(read.sources[name], own), read.sources[name].data) for name, own in by_file.items()
    )
    for name, own in by_file.items():
        print(printable(f"{name}: {len(own)} changed to {spelling}"))
    if not edits:
        print(printable(f"{spelling} has no other spelling in the text"))


def run(arguments: Namespace) -> int:
    if arguments.unify and sources.STDIN in arguments.paths:
        raise CommandError("--unify rewrites files, and cannot take standard input")
    if arguments.format == "text" and arguments.context != "paragraph":
        arguments.width = arguments.width or _TERMINAL_WIDTH
    try:
        query = Query.of(vars(arguments))
        read = documents.read(arguments, findings=arguments.findings)
        view = View(read.structured, query)
        if arguments.unify:
            _unify(read, view, arguments.unify)
            return read.status()
    except (QueryError, EditError) as error:
        raise CommandError(str(error)) from error
    if arguments.format == "csv":
        write_utf_8(kwic.spreadsheet(view, read.findings), sys.stdout)
    elif arguments.format == "json":
        rows = kwic.rows(view, kwic.by_line(view), read.findings)
        print(f'{{"rows": {json_array(rows)}, "groups": {json_array(kwic.groups(view))}}}')
    else:
        _print(kwic.rows(view, kwic.by_line(view), read.findings), with_paths=len(read.structured) > 1)
    return read.status()
