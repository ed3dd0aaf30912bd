"""An editor for tests: pytest-lsp's client, the real server process, and buffers that count positions themselves."""

import asyncio
import os
import re
import sys
import sysconfig
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from pathlib import Path

from lsprotocol import types
from pygls.protocol import default_converter
from pytest_lsp import LanguageClient

SERVER = [str(Path(sysconfig.get_path("scripts"), "akaire")), "lsp"]
PROBED_SERVER = [sys.executable, str(Path(__file__).with_name("probed_server.py"))]
CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
# Only so that a broken server fails its test instead of hanging it.
PATIENCE = 120


def position(source: str, offset: int, encoding: str) -> types.Position:
    codec, width = CODECS[encoding]
    lines = re.split(r"\r\n|\r|\n", source[:offset])
    return types.Position(len(lines) - 1, len(lines[-1].encode(codec, "surrogatepass")) // width)


async def _answer(request):
    return await asyncio.wait_for(request, PATIENCE)


def _converter():
    """lsprotocol would read an action that has a command as a bare command."""
    converter = default_converter()
    either = types.Command | types.CodeAction
    converter.register_structure_hook(either, lambda action, _: converter.structure(action, types.CodeAction))
    return converter


class Editor:
    def __init__(self, folder: Path, encoding: str) -> None:
        self.folder, self.encoding = folder, encoding
        self.config_home = folder / "config"
        self.buffers: list[Buffer] = []
        self.client = LanguageClient(converter_factory=_converter)
        self.published: list[types.PublishDiagnosticsParams] = []
        self.messages: list[str] = []
        self.progress: list[dict] = []
        self.applied: list[types.WorkspaceEdit] = []
        self._news = asyncio.Event()

        @self.client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        def publish(params):
            self.published.append(params)
            self._news.set()

        @self.client.feature(types.PROGRESS)
        def progress(params):
            self.progress.append(params.value)
            self._news.set()

        @self.client.feature(types.WORKSPACE_APPLY_EDIT)
        def apply(params):
            self.applied.append(params.edit)
            return types.ApplyWorkspaceEditResult(applied=True)

        @self.client.feature(types.WINDOW_SHOW_MESSAGE)
        def show(params):
            self.messages.append(params.message)
            self._news.set()

    async def start_afresh(self, folder: Path) -> None:
        """Close everything, forget what was said, and open another folder."""
        for buffer in self.buffers:
            buffer.close()
        self.configure(typingPause=0)
        added, removed = ([types.WorkspaceFolder(path.as_uri(), path.name)] for path in (folder, self.folder))
        change = types.DidChangeWorkspaceFoldersParams(types.WorkspaceFoldersChangeEvent(added, removed))
        self.client.workspace_did_change_workspace_folders(change)
        await Buffer(self, "untitled:none", "").hover("")  # Answered after all that the server had to say.
        self.folder, self.buffers, self.published, self.messages = folder, [], [], []
        self.progress, self.applied = [], []

    async def until(self, condition: Callable[[], object]) -> None:
        async with asyncio.timeout(PATIENCE):
            while not condition():
                self._news.clear()
                await self._news.wait()

    def open(self, text: str, name: str = "a.md", *, uri: str = "", language: str = "") -> "Buffer":
        buffer = Buffer(self, uri or (self.folder / name).as_uri(), text)
        item = types.TextDocumentItem(buffer.uri, language, buffer.version, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        self.buffers.append(buffer)
        return buffer

    def configure(self, **options: object) -> None:
        self.client.workspace_did_change_configuration(types.DidChangeConfigurationParams({"akaire": options}))

    async def execute(self, command: str, *arguments: object):
        return await _answer(
            self.client.workspace_execute_command_async(types.ExecuteCommandParams(command, arguments))
        )


class Buffer:
    def __init__(self, editor: Editor, uri: str, text: str) -> None:
        self.editor, self.uri, self.text = editor, uri, text
        self.version = 1
        self._first_report = len(editor.published)
        self._identifier = types.TextDocumentIdentifier(uri)

    def range(self, start: int, end: int) -> types.Range:
        return types.Range(*(position(self.text, offset, self.editor.encoding) for offset in (start, end)))

    def span(self, where: types.Range) -> tuple[int, int]:
        # From the end, as the middle of a CRLF would pass for the start of the next line.
        places = [position(self.text, offset, self.editor.encoding) for offset in range(len(self.text), -1, -1)]
        return len(self.text) - places.index(where.start), len(self.text) - places.index(where.end)

    def cut(self, where: types.Range) -> str:
        return self.text[slice(*self.span(where))]

    def replace(self, start: int, end: int, new: str) -> None:
        self.send(types.TextDocumentContentChangePartial(self.range(start, end), new))
        self.text = self.text[:start] + new + self.text[end:]

    def send(self, *changes: types.TextDocumentContentChangeEvent) -> None:
        self.version += 1
        document = types.VersionedTextDocumentIdentifier(self.version, self.uri)
        self.editor.client.text_document_did_change(types.DidChangeTextDocumentParams(document, changes))

    def close(self) -> None:
        self.editor.client.text_document_did_close(types.DidCloseTextDocumentParams(self._identifier))

    @property
    def reports(self) -> list[list[types.Diagnostic]]:
        """All that was published about the current version."""
        published = self.editor.published[self._first_report :]
        return [list(p.diagnostics) for p in published if (p.uri, p.version) == (self.uri, self.version)]

    async def diagnostics(self) -> list[types.Diagnostic]:
        await self.editor.until(lambda: self.reports)
        return self.reports[-1]

    async def marked(self) -> list[str]:
        return [self.cut(diagnostic.range) for diagnostic in await self.diagnostics()]

    async def until_marked(self, words: list[str]) -> None:
        await self.editor.until(lambda: self.reports and [self.cut(d.range) for d in self.reports[-1]] == words)

    async def hover(self, words: str) -> types.Hover | None:
        at = position(self.text, self.text.index(words), self.editor.encoding)
        return await _answer(self.editor.client.text_document_hover_async(types.HoverParams(self._identifier, at)))

    async def actions(self, words: str, **context) -> list[types.CodeAction]:
        offset = self.text.index(words)
        where = self.range(offset, offset)
        params = types.CodeActionParams(self._identifier, where, types.CodeActionContext([], **context))
        return list(await _answer(self.editor.client.text_document_code_action_async(params)))

    async def choose(self, words: str, title: str, **context) -> None:
        """Open the menu on some words, and take the first action whose title holds `title`."""
        action = next(action for action in await self.actions(words, **context) if title in action.title)
        if action.edit:
            edits = [(self.span(edit.range), edit.new_text) for edit in action.edit.changes[self.uri]]
            for span, new in sorted(edits, reverse=True):
                self.replace(*span, new)
        if action.command:
            await self.editor.execute(action.command.command, *action.command.arguments)

    async def kwic(self) -> list[dict]:
        return (await self.editor.execute("akaire.kwic", {"uri": self.uri}))["rows"]


@asynccontextmanager
async def started(
    folder: Path, encoding: str = "utf-16", server: list[str] = SERVER, name: str = "test"
) -> AsyncIterator[Editor]:
    editor = Editor(folder, encoding)
    homes = {"XDG_CONFIG_HOME": str(editor.config_home), "AKAIRE_CACHE_DIR": str(folder / ".cache")}
    await editor.client.start_io(*server, env=os.environ | homes)
    capabilities = types.ClientCapabilities(
        general=types.GeneralClientCapabilities(position_encodings=[encoding]),
        text_document=types.TextDocumentClientCapabilities(
            hover=types.HoverClientCapabilities(content_format=[types.MarkupKind.Markdown])
        ),
    )
    params = types.InitializeParams(capabilities, root_uri=folder.as_uri(), initialization_options={"typingPause": 0})
    params.client_info = types.ClientInfo(name)
    try:
        assert (await _answer(editor.client.initialize_session(params))).capabilities.position_encoding == encoding
        yield editor
    finally:
        await _answer(editor.client.shutdown_session())
        await _answer(editor.client.stop())
