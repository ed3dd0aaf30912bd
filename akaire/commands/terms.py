"""`akaire terms`."""

from argparse import ArgumentParser, Namespace

from akaire.files import documents
from akaire.terminal import json_array
from akaire.terminal.tables import print_tables
from workbench import terms


def add_arguments(parser: ArgumentParser) -> None:
    documents.add_arguments(parser, ("text", "json"))
    add = parser.add_argument
    add(
        "--level",
        type=int,
        choices=range(1, 6),
        default=terms.LEVEL,
        help="the least importance (default: %(default)s)",
    )
    add("--by", choices=terms.UNITS, action="append", default=[], help="count the terms in each of these too")


def run(arguments: Namespace) -> int:
    read = documents.read(arguments)
    found = terms.records(read.structured, arguments.level)
    if arguments.format == "json":
        print(json_array(found))
    else:
        print_tables(terms.tables(found, [*read.structured], read.labels, arguments.by))
    return read.status()
