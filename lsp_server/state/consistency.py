"""Keeps the counts of each project that is judged as a whole, and has its open documents judged by them."""

import asyncio
import logging
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

from analysis.document import Document
from analysis.markup import is_docx
from lsp_server.protocol import uris
from lsp_server.state import workspace
from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Session
from proofreader.across_files import files_of, name_in, new_project, root_of
from proofreader.runner import Proofreader
from workbench.reading import unchecked_draft

log = logging.getLogger(__name__)

_POLL_SECONDS = 0.5
# Looking through a large project for changes may take a twentieth of the time.
_REST_PER_LOOK = 20


def _stamps(paths: dict[str, Path]) -> dict[str, object]:
    stamps: dict[str, object] = {}
    for name, path in paths.items():
        with suppress(OSError):
            status = path.stat()
            stamps[name] = status.st_mtime_ns, status.st_size
    return stamps


class _Book:
    def __init__(self, root: Path, proofreader: Proofreader) -> None:
        self._root, self._settings = root, proofreader.settings
        self._project = new_project(self._settings)
        self._stamps: dict[str, object] = {}
        self._next_look = 0.0

    def _name(self, document: OpenDocument) -> str:
        path = uris.local_path(document.uri)
        return name_in(self._root, path) if path else document.uri

    async def refresh(self, session: Session, documents: list[OpenDocument]) -> None:
        if (started := time.monotonic()) < self._next_look:
            return
        paths = await asyncio.to_thread(files_of, self._root, self._settings, workspace.settings_finder(session))
        stamps = await asyncio.to_thread(_stamps, paths)
        self._next_look = started + (time.monotonic() - started) * _REST_PER_LOOK
        opened = {self._name(document): document for document in documents}
        # A document that is open alone has nobody to tell of its edits.
        stamps |= {name: one.text if len(opened) > 1 else None for name, one in opened.items() if name in stamps}
        changed = {name for name in self._stamps.keys() - stamps.keys() if self._project.put(name, None)}
        for name, stamp in stamps.items():
            if stamp is not None and stamp != self._stamps.get(name):
                found = (await opened[name].finished()).document if name in opened else await self._read(paths[name])
                if self._project.put(name, found):
                    changed.add(name)
        self._stamps = stamps
        for name, document in opened.items():
            if not document.draft.widen or changed - {name}:
                document.judge_within(partial(self._project.around, name))

    def around(self, path: Path) -> workspace.Widen:
        return partial(self._project.around, name_in(self._root, path))

    async def _read(self, path: Path) -> Document | None:
        try:
            if is_docx(path.name):
                return None
            settings = self._settings.for_file(path)
            draft = unchecked_draft(settings, settings.markup_for(path.name))
            return (await workspace.analysed(draft, workspace.read(path))).document
        except workspace.UNREADABLE as error:
            log.warning("%s is left out of its project: %s", path, error)
            return None


_Books = dict[tuple[Path, Proofreader], _Book]


def _root(session: Session, proofreader: Proofreader, folder: Path) -> Path:
    around = next((one for one in session.workspace_folders() if folder.is_relative_to(one)), folder)
    return root_of(proofreader.settings, folder, around)


class Widenings:
    """For one pass over files that are not open. Each project is read once, as it is saved."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._books: dict[Path, _Book] = {}

    async def of(self, path: Path) -> workspace.Widen | None:
        proofreader = self._session.projects.proofreader(path.parent)
        if proofreader.settings.consistency != "project":
            return None
        if (root := _root(self._session, proofreader, path.parent)) not in self._books:
            self._books[root] = _Book(root, proofreader)
            await self._books[root].refresh(self._session, [])
        return self._books[root].around(path)


async def _refreshed(session: Session, books: _Books) -> _Books:
    """A function of its own, so that no closed document lives on in a variable of the endless loop."""
    members: dict[tuple[Path, Proofreader], list[OpenDocument]] = {}
    for document in session.documents.values():
        if (folder := document.folder) and document.draft.proofreader.settings.consistency == "project":
            proofreader = session.projects.proofreader(folder)  # The same for files with different overrides.
            members.setdefault((_root(session, proofreader, folder), proofreader), []).append(document)
    books = {key: books.get(key) or _Book(*key) for key in members}
    for key, documents in members.items():
        await books[key].refresh(session, documents)
    return books


async def watch_projects(session: Session) -> None:
    books: _Books = {}
    while True:
        await asyncio.sleep(_POLL_SECONDS)
        try:
            books = await _refreshed(session, books)
        except Exception:
            log.exception("A project's files could not be compared")
