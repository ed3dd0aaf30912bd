"""The texts that a view covers: one open document, or all the workspace's. An open buffer wins over its file."""

import asyncio
import hashlib
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from pygls.exceptions import JsonRpcInvalidParams

from analysis.document import Document
from analysis.encoding import EncodingError, decode
from analysis.limits import MOST_BYTES, LimitError, check_length
from analysis.markup import is_docx
from lsp_server.protocol import uris
from lsp_server.protocol.text import Text
from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Session
from proofreader.draft import Draft, Result
from proofreader.folders import Walker
from proofreader.mark import Mark
from proofreader.paths.boundary import repository_around
from proofreader.settings import Settings, settings_file
from workbench.reading import unchecked_draft

UNREADABLE = (OSError, EncodingError, LimitError)
# Long enough for the thread that reads the editor's messages to get its turn, and so for a cancellation to arrive.
_BREATH_SECONDS = 0.002

Widen = Callable[[Document], Document]
"""See `Draft.widen`."""


class Chapter(NamedTuple):
    name: str
    """For people: its path in the workspace."""
    text: Text
    document: Document
    marks: list[Mark]


def version_of(source: str) -> str:
    """Tells whether a text, open or not, has moved on."""
    return hashlib.sha256(source.encode("utf-8", "surrogatepass")).hexdigest()[:16]


def read(path: Path) -> str:
    """Raises one of `UNREADABLE`."""
    with path.open("rb") as file:
        text = decode(file.read(MOST_BYTES + 1)).text
    check_length(len(text))
    return text


def settings_finder(session: Session) -> Callable[[str], Settings]:
    """For one walk through folders. Safe in a thread; a broken file is reported when a document under it is opened."""
    base = session.projects.base

    @cache
    def loaded(path: Path | None) -> Settings:
        try:
            return settings_file.load(path, base) if path else base
        except settings_file.SettingsFileError:
            return base

    in_folder = cache(lambda folder: loaded(settings_file.nearest(folder)))
    return lambda name: in_folder(Path(name).parent).for_file(Path(name))


async def analysed(draft: Draft, source: str) -> Result:
    """In steps, so that the editor is answered meanwhile."""
    for _ in draft.revise(source):
        await asyncio.sleep(_BREATH_SECONDS)
    await asyncio.sleep(_BREATH_SECONDS)
    return draft.result()


@contextmanager
def _progress(session: Session, token: object) -> Iterator[Callable[[str, int], None]]:
    def send(**value: object) -> None:
        if token is not None:
            session.transport.send({"method": "$/progress", "params": {"token": token, "value": value}})

    send(kind="begin", title="akaire", percentage=0)
    try:
        yield lambda name, percentage: send(kind="report", message=name, percentage=percentage)
    finally:
        send(kind="end")


def _name(roots: list[Path], uri: str) -> str:
    path = uris.local_path(uri)
    root = next((root for root in roots if path and path.is_relative_to(root)), None)
    if not (path and root):
        return uris.file_name(uri) or uri
    return path.relative_to(root.parent if len(roots) > 1 else root).as_posix()


def _folder_around(document: OpenDocument) -> list[Path]:
    """For an editor that names no workspace: the folder of the settings, else the repository, else the document's."""
    if not document.folder:
        return []
    if path := document.draft.proofreader.settings.path:
        return [path.parent]
    return [repository_around(document.folder) or document.folder]


async def _open(roots: list[Path], document: OpenDocument) -> Chapter:
    result = await document.finished()
    return Chapter(_name(roots, document.uri), document.text, *result)


async def _closed(
    session: Session, roots: list[Path], path: Path, settings: Settings, widen: Widen | None, *, findings: bool
) -> Chapter:
    source, markup = read(path), settings.markup_for(path.name)
    key = path, version_of(source), settings.language, markup.name
    if findings:
        draft = Draft(session.projects.for_file(session.projects.proofreader(path.parent), path), markup)
        draft.widen, draft.dismissals = widen, session.projects.dismissals(path)
        result = await analysed(draft, source)
    else:
        result = session.closed_files.get(key) or await analysed(unchecked_draft(settings, markup), source)
        session.closed_files[key] = result
    text = Text(source, session.workspace.position_encoding or "utf-16")
    return Chapter(_name(roots, path.as_uri()), text, *result)


async def each_chapter(
    session: Session,
    roots: list[Path],
    token: object,
    *,
    findings: bool,
    widening: Callable[[Path], Awaitable[Widen | None]] | None = None,
) -> AsyncIterator[tuple[str, Chapter]]:
    """Each text under these folders with its URI. The progress is reported on `token`."""
    settings_for = settings_finder(session)
    with _progress(session, token) as report:
        targets = await asyncio.to_thread(Walker(settings_for).targets, map(str, roots))
        paths = [Path(target.name) for target in targets if not is_docx(target.name)]
        for n, path in enumerate(paths):
            report(path.name, 100 * n // len(paths))
            try:
                if opened := session.document(path.as_uri()):
                    yield opened.uri, await _open(roots, opened)
                else:
                    settings, widen = settings_for(str(path)), await widening(path) if widening else None
                    yield path.as_uri(), await _closed(session, roots, path, settings, widen, findings=findings)
            except UNREADABLE as error:
                session.projects.report_once(f"{path} is left out: {error}")


async def chapters(session: Session, document: OpenDocument, argument: dict[str, Any]) -> dict[str, Chapter]:
    """By URI, for a command's `scope`. Files that are not open are proofread only if `findings` are asked for."""
    if (scope := argument.get("scope") or "file") not in ("file", "workspace"):
        raise JsonRpcInvalidParams(f"`scope` must be file or workspace, not {scope!r}")
    found, roots = {}, session.workspace_folders() or _folder_around(document)
    if scope == "workspace":
        each = each_chapter(session, roots, argument.get("workDoneToken"), findings=argument.get("findings") is True)
        found = {uri: chapter async for uri, chapter in each}
    found[document.uri] = await _open(roots, document)
    return found
