"""`akaire analyze`."""

from argparse import ArgumentParser, Namespace

from akaire.files import documents
from akaire.terminal import json_array, printable
from workbench import compiler


def add_arguments(parser: ArgumentParser) -> None:
    documents.add_arguments(parser, ("text", "json"))
    add = parser.add_argument
    add("--separator", default=" ", metavar="TEXT", help="what stands between words (default: a space)")
    add("--readings", action="store_true", help="give each word in kanji its reading: 校正[こうせい]")
    add("--trees", action="store_true", help="bracket each compound: ((超 大型) (計算 機))")


def run(arguments: Namespace) -> int:
    read = documents.read(arguments)
    if arguments.format == "json":
        print(json_array({"path": name, "paragraphs": compiler.structure(d)} for name, d in read.structured.items()))
        return read.status()
    for n, document in enumerate(read.structured.values()):
        sentences = compiler.word_lists(document, readings=arguments.readings, trees=arguments.trees)
        if n:
            print()
        # The separator is the user's own, and may well be a tab or a line end.
        for words in sentences:
            print(arguments.separator.join(map(printable, words)))
    return read.status()
