"""`akaire stats`."""

from argparse import ArgumentParser, Namespace

from akaire import documents
from akaire.tables import print_tables
from akaire.terminal import json_array
from analysis.measures import measures
from rules.views.measures import tables


def add_arguments(parser: ArgumentParser) -> None:
    documents.add_arguments(parser, ("text", "json"))


def run(arguments: Namespace) -> int:
    read = documents.read(arguments)
    figures = {name: measures(document) for name, document in read.structured.items()}
    if arguments.format == "json":
        print(json_array({"path": name, **own} for name, own in figures.items()))
    else:
        print_tables(
            table._replace(title=f"{name}: {table.title}")
            for name, own in figures.items()
            for table in tables(name, own, read.labels)
        )
    return read.status()
