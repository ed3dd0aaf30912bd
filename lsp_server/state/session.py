"""What the features share: the editor at the other end, its open documents and their settings."""

import logging
from collections.abc import Awaitable, Callable, Hashable, Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

from cachetools import LRUCache
from lsprotocol import types
from pygls.capabilities import get_capability
from pygls.exceptions import JsonRpcInvalidParams
from pygls.lsp.server import LanguageServer

from lsp_server.protocol import uris
from lsp_server.protocol.transport import Transport
from lsp_server.state.document import OpenDocument
from lsp_server.state.projects import Projects
from proofreader.draft import Result

log = logging.getLogger(__name__)

# About 150 MB, and enough for 100,000 rows of a KWIC view.
_KEPT_CHARACTERS = 600_000

Command = Callable[["Session", OpenDocument, dict[str, Any]], Awaitable[object]]
"""A command takes one argument: an object with the `uri` of an open document."""
WorkspaceCommand = Callable[["Session", dict[str, Any]], Awaitable[object]]
"""One that needs no document."""


def _size(result: Result) -> int:
    return min(_KEPT_CHARACTERS, len(result.document.source) + 100)


class Session(LanguageServer):
    def __init__(self, transport: Transport) -> None:
        super().__init__("akaire", version("akaire"))
        self.transport = transport
        self.client_name = ""
        self.documents: dict[str, OpenDocument] = {}
        """By `uris.identity`."""
        self.projects = Projects(self.warn)
        # Longer than a look at the input method's list of candidates, shorter than rereading the sentence.
        self.typing_pause = 1.5
        self.closed_files = LRUCache[Hashable, Result](_KEPT_CHARACTERS, _size)
        """The structure of files that a view of the workspace has read."""
        self.listed: dict[str, str] = {}
        """The URIs of the files whose findings stay on show when they are not open, by `uris.identity`."""

    def document(self, uri: str) -> OpenDocument | None:
        return self.documents.get(uris.identity(uri))

    def workspace_folders(self) -> list[Path]:
        named = [folder.uri for folder in self.workspace.folders.values()] or [self.workspace.root_uri or ""]
        return [path for uri in named if (path := uris.local_path(uri))]

    def workspace_edit(self, by_uri: Mapping[str, Sequence[types.TextEdit]]) -> types.WorkspaceEdit:
        """With versions if the editor takes them: it then refuses the edit if a key was pressed meanwhile."""
        if not get_capability(self.client_capabilities, "workspace.workspace_edit.document_changes"):
            return types.WorkspaceEdit(changes=by_uri)
        versions = {uri: opened.version if (opened := self.document(uri)) else None for uri in by_uri}
        return types.WorkspaceEdit(
            document_changes=[
                types.TextDocumentEdit(types.OptionalVersionedTextDocumentIdentifier(uri, versions[uri]), edits)
                for uri, edits in by_uri.items()
            ]
        )

    def reload_settings(self) -> None:
        """Check again the documents whose settings have changed."""
        documents = self.documents.values()
        proofreaders = {folder: self.projects.proofreader(folder) for folder in {one.folder for one in documents}}
        for document in documents:
            document.use(self.projects.for_file(proofreaders[document.folder], uris.home_path(document.uri)))
            if path := uris.local_path(document.uri):
                document.hide(self.projects.dismissals(path))
        self.projects.keep_only(proofreaders.values())

    def warn(self, message: str) -> None:
        self.window_show_message(types.ShowMessageParams(types.MessageType.Warning, f"akaire: {message}"))

    def report_server_error(self, error: Exception, source: object) -> None:
        """To the log: pygls would interrupt the writer with it."""
        log.error("%s", error, exc_info=error)

    def take_over(self, method: str, handler: Callable[[Any], object]) -> None:
        """Handle a method in place of pygls, whose own handlers keep every call's result until the server ends."""
        self.protocol.fm.add_builtin_feature(method, handler)

    def offer(self, commands: dict[str, Command], of_workspace: dict[str, WorkspaceCommand]) -> None:
        async def execute(params: types.ExecuteCommandParams) -> object:
            if command := of_workspace.get(params.command):
                given = next((one for one in params.arguments or () if isinstance(one, dict)), {})
                return await command(self, {**given, "workDoneToken": params.work_done_token})
            if params.command not in commands:
                raise JsonRpcInvalidParams(f"There is no command {params.command}")
            match params.arguments:
                case [dict() as argument] if document := self.document(str(argument.get("uri"))):
                    argument = {**argument, "workDoneToken": params.work_done_token}
                    return await commands[params.command](self, document, argument)
            raise JsonRpcInvalidParams(f'{params.command} takes [{{"uri": …}}] with the URI of an open document')

        self.protocol.fm.commands.update({**commands, **of_workspace})
        self.take_over(types.WORKSPACE_EXECUTE_COMMAND, execute)
