"""The commands of the key terms, the text compiler and the dictionary."""

import asyncio
import json
from collections.abc import Iterable
from functools import partial
from typing import Any

from pygls.exceptions import JsonRpcInvalidParams

from analysis.document import Document
from lsp_server.features.kwic import offset_in, refusal
from lsp_server.protocol import uris
from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Command, Session
from lsp_server.state.workspace import Chapter, chapters
from proofreader.dismissals import located
from workbench import compiler, terms
from workbench.dictionary import canned, sql
from workbench.languages import main_language
from workbench.notes import Note
from workbench.report import report
from workbench.stats import tables as measure_tables
from workbench.stats.measures import measures
from workbench.tables import Labels, Table

Answer = dict[str, object]

# An editor draws a table whole; the command line has no such limit.
_MOST_ROWS = 2_000


def _labels(document: OpenDocument, texts: dict[str, Chapter]) -> Labels:
    return Labels(document.draft.proofreader.settings.messages, _by_name(texts).values())


def _by_name(texts: dict[str, Chapter]) -> dict[str, Document]:
    return {chapter.name: chapter.document for chapter in texts.values()}


def _tables(tables: Iterable[Table], texts: dict[str, Chapter]) -> Answer:
    named = {chapter.name: uri for uri, chapter in texts.items()}

    def drawn(table: Table) -> Answer:
        places = [(named[name], span) for name, span in table.places]
        locations = [{"uri": uri, "range": texts[uri].text.json_range(*span)} for uri, span in places]
        return {"title": table.title, "columns": table.columns, "rows": table.rows, "locations": locations}

    return {"tables": [*map(drawn, tables)], "language": main_language(_by_name(texts).values())}


async def _terms(session: Session, document: OpenDocument, argument: dict[str, Any]) -> Answer:
    if type(level := argument.get("level", terms.LEVEL)) is not int:
        raise JsonRpcInvalidParams("`level` must be a whole number")
    texts = await chapters(session, document, argument)
    documents = _by_name(texts)
    return _tables(
        terms.tables(terms.records(documents, level), [*documents], _labels(document, texts), terms.UNITS), texts
    )


async def _stats(session: Session, document: OpenDocument, _argument: dict[str, Any]) -> Answer:
    texts = await chapters(session, document, {})
    own = texts[document.uri]
    return _tables(measure_tables.tables(own.name, measures(own.document), _labels(document, texts)), texts)


async def _dismissed(session: Session, document: OpenDocument, argument: dict[str, Any]) -> Answer:
    texts, rows, places = await chapters(session, document, argument), [], []
    for uri, chapter in texts.items():
        opened = session.document(uri)
        dismissals = opened.dismissals if opened else session.projects.dismissals(uris.local_path(uri))
        for one, span in sorted(located(chapter.document, dismissals), key=lambda found: found[1]):
            rows.append([f"{chapter.name}:{chapter.text.line_and_column(span.start)[0] + 1}", one.code, one.shown])
            places.append((chapter.name, span))
    return _tables(
        [_labels(document, texts).table("dismissed findings", ["place", "rule", "passage"], rows, places)], texts
    )


async def _analyze(_session: Session, document: OpenDocument, argument: dict[str, Any]) -> Answer:
    structured = (await document.finished()).document
    if argument.get("format") == "json":
        return {"text": json.dumps({"paragraphs": compiler.structure(structured)}, ensure_ascii=False, indent=2)}
    sentences = compiler.word_lists(
        structured, readings=bool(argument.get("readings")), trees=bool(argument.get("trees"))
    )
    return {"text": "\n".join(map(str(argument.get("separator", " ")).join, sentences))}


async def _report(session: Session, document: OpenDocument, argument: dict[str, Any]) -> Answer:
    texts = await chapters(session, document, {**argument, "findings": True})
    findings = {chapter.name: [*map(Note.of, chapter.marks)] for chapter in texts.values()}
    return {"text": report(_by_name(texts), findings, (), _labels(document, texts))}


def _word(document: OpenDocument, argument: dict[str, Any]) -> str:
    if word := argument.get("word"):
        return str(word)
    at = document.known().document.at(offset_in(document.text, argument.get("position")))
    found = at[0].paragraph.word_at(at[1]) if at else None
    return found[1].base if found else ""


def _answers(query: object, word: str) -> dict[str, sql.Answer]:
    if query is None:
        return canned.look_up(word) or {"info": canned.ask("info", word)}
    if (name := str(query)) not in canned.QUERIES:
        raise JsonRpcInvalidParams(f"give `sql`, or a `query`: {', '.join(canned.QUERIES)}")
    return {name: canned.ask(name, word)}


def _shortened(table: Table) -> Table:
    if len(table.rows) <= _MOST_ROWS:
        return table
    return table._replace(title=f"{table.title} ({_MOST_ROWS:,} / {len(table.rows):,})", rows=table.rows[:_MOST_ROWS])


async def _dictionary(session: Session, document: OpenDocument, argument: dict[str, Any]) -> Answer:
    # In a thread, since the first query builds the dictionary and any may run to its time limit.
    try:
        if isinstance(query := argument.get("sql"), str):
            documents = _by_name(await chapters(session, document, argument))
            views = document.draft.proofreader.settings.sql_views
            tables = [Table(query, *await asyncio.to_thread(partial(sql.run, query, documents=documents, views=views)))]
        else:
            word = _word(document, argument)
            answers = await asyncio.to_thread(_answers, argument.get("query"), word)
            tables = [_labels(document, {}).looked_up(name, word, answer) for name, answer in answers.items()]
    except sql.SqlError as error:
        raise refusal(str(error)) from error
    return _tables(map(_shortened, tables), {})


COMMANDS: dict[str, Command] = {
    "akaire.terms": _terms,
    "akaire.stats": _stats,
    "akaire.dismissed": _dismissed,
    "akaire.analyze": _analyze,
    "akaire.report": _report,
    "akaire.dictionary": _dictionary,
}
