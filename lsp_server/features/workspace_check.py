"""Checking all of the workspace, and keeping the findings of its closed files on show."""

import asyncio
from pathlib import Path
from typing import Any

from lsp_server.features import diagnostics
from lsp_server.protocol import uris
from lsp_server.state import workspace
from lsp_server.state.consistency import Widenings
from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Session, WorkspaceCommand

_rechecks: set[asyncio.Task[object]] = set()
"""The event loop holds a task only weakly."""


async def _listed(session: Session, roots: list[Path], token: object = None) -> list[dict[str, object]]:
    files: list[dict[str, object]] = []
    each = workspace.each_chapter(session, roots, token, findings=True, widening=Widenings(session).of)
    async for uri, chapter in each:
        found = [diagnostics.as_json(uri, chapter.text, mark) for mark in chapter.marks]
        files.append({"uri": uri, "diagnostics": found})
        session.listed[uris.identity(uri)] = uri
        _show(session, uri, found)
    return files


def _show(session: Session, uri: str, found: list[dict[str, object]]) -> None:
    if not session.document(uri):  # An open document publishes its own.
        diagnostics.send(session.transport, {"uri": uri, "diagnostics": found})


async def _check(session: Session, argument: dict[str, Any]) -> dict[str, object]:
    target = uris.local_path(str(argument.get("target")))
    await _clear(session, argument)
    roots = [target] if target else session.workspace_folders()
    return {"files": await _listed(session, roots, argument.get("workDoneToken"))}


async def _clear(session: Session, _argument: dict[str, Any]) -> None:
    while session.listed:
        _show(session, session.listed.popitem()[1], [])


def after_closing(session: Session, document: OpenDocument) -> None:
    """Its findings go, unless the workspace was checked: then those of its file stay."""
    path = uris.local_path(document.uri) if uris.identity(document.uri) in session.listed else None
    try:
        saved = workspace.read(path) if path else None
    except workspace.UNREADABLE:
        saved = None
    if document.is_checked and saved == document.text.source:
        diagnostics.publish(session.transport, document, document.known().marks)
        return
    diagnostics.publish(session.transport, document, [])
    if path and saved:
        _rechecks.add(task := asyncio.create_task(_listed(session, [path])))
        task.add_done_callback(_rechecks.discard)


COMMANDS: dict[str, WorkspaceCommand] = {"akaire.check": _check, "akaire.clear": _clear}
