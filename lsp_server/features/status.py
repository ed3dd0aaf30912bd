"""Telling an editor when a document has all its findings, which the diagnostics alone do not say."""

from typing import Any

from lsp_server.protocol import uris
from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Command, Session


async def _status(session: Session, document: OpenDocument, _argument: dict[str, Any]) -> dict[str, object]:
    await document.finished()
    path = uris.home_path(document.uri)
    is_excluded = path and session.projects.proofreader(document.folder).settings.excludes(path)
    return {"checked": not (document.is_refused or is_excluded)}


COMMANDS: dict[str, Command] = {"akaire.status": _status}
