"""The KWIC commands: the rows, their CSV, and the edits that are made through them."""

import asyncio
import gc
import time
from collections.abc import MutableMapping
from types import SimpleNamespace
from typing import Any
from weakref import WeakKeyDictionary

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from lsp_server.protocol.text import Text
from lsp_server.protocol.uris import identity
from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Command, Session
from lsp_server.state.workspace import Chapter, chapters, version_of
from rules.finding import Text as Wording
from workbench.kwic import changes as kwic_changes
from workbench.kwic import records as kwic
from workbench.kwic.edits import EditError, Replacement
from workbench.kwic.keywords import entries
from workbench.kwic.query import Query, QueryError
from workbench.kwic.view import Row, View
from workbench.notes import Note

_IDLE_SECONDS, _STEP_SECONDS = 1, 0.01
_MOVED_ON = Wording(
    ja="一覧を作ったあとで本文が変わったため、変更しませんでした。一覧を更新してやり直してください。",
    en="The text has changed since these rows were made, so nothing was edited. Refresh the rows and try again.",
)


def refusal(message: str) -> JsonRpcException:
    return JsonRpcException(message, types.LSPErrorCodes.RequestFailed.value)


def offset_in(text: Text, position: object) -> int:
    match position:
        case {"line": int(line), "character": int(character)} if (
            0 <= min(line, character) <= max(line, character) < 2**31
        ):
            return text.offset(types.Position(line, character))
    raise JsonRpcInvalidParams("a position must have a `line` and a `character`")


def _view(texts: dict[str, Chapter], argument: dict[str, Any]) -> View:
    try:
        return View({uri: chapter.document for uri, chapter in texts.items()}, Query.of(argument))
    except QueryError as error:
        raise JsonRpcInvalidParams(str(error)) from error


def _notes(texts: dict[str, Chapter]) -> dict[str, list[Note]]:
    return {uri: [*map(Note.of, chapter.marks)] for uri, chapter in texts.items()}


async def _rows(session: Session, document: OpenDocument, argument: dict[str, Any]) -> SimpleNamespace:
    texts = await chapters(session, document, argument)
    if (limit := argument.get("limit")) is not None and (type(limit) is not int or limit < 0):
        raise JsonRpcInvalidParams("`limit` must be a whole number")
    ranges = {uri: chapter.text.json_range for uri, chapter in texts.items()}

    def locate(record: kwic.Record, uri: str, start: int, end: int) -> None:
        record["uri"], record["range"] = uri, ranges[uri](start, end)

    # The rows are a hundred thousand objects without a cycle, which collections would only go through again and again.
    gc.disable()
    try:
        view = _view(texts, argument)
        rows = kwic.rows(view, locate, _notes(texts), limit)
    finally:
        asyncio.get_running_loop().call_later(0.001, gc.enable)  # once the answer has been sent and freed
    # pygls sends this as it is, where it would copy a dict value by value.
    answer = SimpleNamespace(rows=rows, versions={uri: version_of(one.text.source) for uri, one in texts.items()})
    answer.total = len(view.rows)
    if (position := argument.get("position")) is not None:
        answer.selected = view.nearest(document.uri, offset_in(document.text, position))
    return answer


async def _csv(session: Session, document: OpenDocument, argument: dict[str, Any]) -> dict[str, str]:
    texts = {chapter.name: chapter for chapter in (await chapters(session, document, argument)).values()}
    return {"text": kwic.spreadsheet(_view(texts, argument), _notes(texts))}


async def _chosen(
    session: Session, document: OpenDocument, argument: dict[str, Any]
) -> tuple[dict[str, Chapter], View, Row]:
    """The view that the editor shows, and its `row`; or a refusal if any text in it is no longer the same."""
    match argument:
        case {"versions": dict(versions), "row": {"uri": str(uri), "range": {"start": start}}}:
            texts = await chapters(session, document, argument)
        case _:
            raise JsonRpcInvalidParams("give the `versions` and one `row` of an answer to akaire.kwic")
    # While the files were read, an open one may have been edited.
    sources = {uri: (session.document(uri) or one).text.source for uri, one in texts.items()}
    now = {identity(uri): version_of(source) for uri, source in sources.items()}
    if now != {identity(uri): version for uri, version in versions.items()}:
        raise refusal(document.say(_MOVED_ON, 0))
    view = _view(texts, argument)
    for file in (file for file in texts if identity(file) == identity(uri)):
        offset = offset_in(texts[file].text, start)
        if (n := view.nearest(file, offset)) is not None and view.rows[n].use.source.start == offset:
            return texts, view, view.rows[n]
    raise JsonRpcInvalidParams("`row` is not a row of this view")


async def _changes(session: Session, document: OpenDocument, argument: dict[str, Any]) -> dict[str, object]:
    _, view, row = await _chosen(session, document, argument)
    offers = kwic_changes.offers(view, row)
    return {"changes": [{"title": document.say(title, 0), "change": change} for title, change in offers]}


def _workspace_edit(session: Session, texts: dict[str, Chapter], edits: list[Replacement]) -> types.WorkspaceEdit:
    by_file: dict[str, list[types.TextEdit]] = {}
    for uri, span, new in edits:
        by_file.setdefault(uri, []).append(types.TextEdit(texts[uri].text.range(*span), new))
    return session.workspace_edit(by_file)


async def _edit(session: Session, document: OpenDocument, argument: dict[str, Any]) -> dict[str, int]:
    texts, view, row = await _chosen(session, document, argument)
    try:
        edits = kwic_changes.replacements(view, row, argument.get("change"))
    except EditError as error:
        raise refusal(str(error)) from error
    request = types.ApplyWorkspaceEditParams(_workspace_edit(session, texts, edits), "KWIC")
    if edits and not (await session.workspace_apply_edit_async(request)).applied:
        raise refusal(document.say(_MOVED_ON, 0))
    return {"places": len(edits)}


async def read_ahead(session: Session) -> None:
    """Read the open documents' keywords in idle time, so that neither the first view nor a highlight waits for that."""
    done: WeakKeyDictionary[OpenDocument, int] = WeakKeyDictionary()
    while True:
        versions = {uri: one.version for uri, one in session.documents.items()}
        await asyncio.sleep(_IDLE_SECONDS)
        resting = (one for uri, one in session.documents.items() if versions.get(uri) == one.version)
        await _read_keywords([one for one in resting if done.get(one) != one.version], done)


async def _read_keywords(documents: list[OpenDocument], done: MutableMapping[OpenDocument, int]) -> None:
    for document in documents:
        version, pause = document.version, time.monotonic() + _STEP_SECONDS
        for placed in document.known().document.paragraphs if document.is_checked else ():
            entries(placed.paragraph, "words")
            if time.monotonic() > pause:
                await asyncio.sleep(_STEP_SECONDS / 5)
                pause = time.monotonic() + _STEP_SECONDS
            if document.version != version:
                break
            done[document] = version


COMMANDS: dict[str, Command] = {
    "akaire.kwic": _rows,
    "akaire.kwicCsv": _csv,
    "akaire.kwicChanges": _changes,
    "akaire.kwicEdit": _edit,
}
