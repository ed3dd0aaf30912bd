"""`akaire dict`."""

import math
import sys
from argparse import ArgumentTypeError, Namespace

from akaire.files import documents, sources
from akaire.terminal import CLEAN, CommandError, json_array, printable
from akaire.terminal.language import chosen, say
from akaire.terminal.parser import Parser
from akaire.terminal.tables import print_tables, write_utf_8
from workbench.dictionary import canned, sql
from workbench.tables import Labels, Table
from workbench.tables.spreadsheet import as_csv

_FORMATS = ("text", "json", "csv")
_LOOK_UP = "word"


def _seconds(text: str) -> float:
    if not 0 < (seconds := float(text)) < math.inf:
        raise ArgumentTypeError("must be a number of seconds above 0")
    return seconds


def add_arguments(parser: Parser) -> None:
    queries = parser.add_subparsers(title="queries", metavar="QUERY", dest="query", required=True)
    parser.imply(_LOOK_UP, queries.choices)
    summaries = {_LOOK_UP: "a word with its commonest relations; `akaire dict WORD` is enough"}
    summaries |= {name: one.summary for name, one in canned.QUERIES.items()}
    for name, summary in summaries.items():
        query = queries.add_parser(name, help=summary)
        query.add_argument("word", metavar="WORD", help="a word or a reading")
        query.add_argument("--format", choices=_FORMATS, default="text", help="default: text")
    query = queries.add_parser("sql", help="any SELECT on the dictionary and on documents")
    query.add_argument("sql", metavar="SQL", help="one statement, such as 'SELECT * FROM word LIMIT 10'")
    documents.add_arguments(query, _FORMATS, nargs="*")
    query.add_argument("--timeout", type=_seconds, default=sql.SECONDS, metavar="SECONDS", help="default: %(default)g")


def _print(answer: sql.Answer, form: str) -> None:
    if form == "json":
        # A join can give two columns one name.
        keys = [name + f":{n + 1}" * (name in answer.columns[:n]) for n, name in enumerate(answer.columns)]
        print(json_array(dict(zip(keys, row, strict=True)) for row in answer.rows))
    elif form == "csv":
        write_utf_8(as_csv(*answer), sys.stdout)
    else:
        print_tables([Table("", *answer)])


def _print_entry(word: str, form: str) -> None:
    answers = canned.look_up(word)
    if form != "text":
        _print(next(iter(answers.values()), None) or canned.ask("info", word), form)
    elif answers:
        print_tables(Labels(chosen()).looked_up(name, word, answer) for name, answer in answers.items())
    else:
        print(printable(say(ja=f"「{word}」は辞書にありません。", en=f"{word} is not in the dictionary.")))


def run(arguments: Namespace) -> int:
    try:
        if arguments.query == _LOOK_UP:
            _print_entry(arguments.word, arguments.format)
            return CLEAN
        if arguments.query != "sql":
            _print(canned.ask(arguments.query, arguments.word), arguments.format)
            return CLEAN
        read = documents.read(arguments)
        views = sources.settings_for(next(iter(read.structured), sources.STDIN)).sql_views
        answer = sql.run(arguments.sql, documents=read.structured, views=views, seconds=arguments.timeout)
    except sql.SqlError as error:
        raise CommandError(str(error)) from error
    _print(answer, arguments.format)
    return read.status()
