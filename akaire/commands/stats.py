"""`akaire stats`."""

from argparse import ArgumentParser, Namespace

from akaire.files import documents
from akaire.terminal import json_array
from akaire.terminal.tables import print_tables
from workbench.stats.measures import measures
from workbench.stats.tables import tables


def add_arguments(parser: ArgumentParser) -> None:
    documents.add_arguments(parser, ("text", "json"))


def run(arguments: Namespace) -> int:
    read = documents.read(arguments)
    figures = {name: measures(document) for name, document in read.structured.items()}
    if arguments.format == "json":
        print(json_array({"path": name, **own} for name, own in figures.items()))
    else:
        labels = read.labels
        print_tables(
            table._replace(title=f"{name}: {table.title}")
            for name, own in figures.items()
            for table in tables(name, own, labels)
        )
    return read.status()
