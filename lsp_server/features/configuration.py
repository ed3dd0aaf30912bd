"""The editor's options, and noticing that a settings file has changed."""

import asyncio
import logging

from lsprotocol import types

from lsp_server.state.session import Session

log = logging.getLogger(__name__)

# Editors watch the workspace at best, and many watch nothing, while the nearest file may lie above it.
_POLL_SECONDS = 1


def take_options(session: Session, options: object) -> None:
    if not isinstance(options, dict):
        return
    # Lua has one kind of table, and an empty one arrives as a list.
    session.projects.set_editor_settings(options.get("settings") or {})
    match options.get("typingPause"):
        case int(seconds) | float(seconds) if seconds >= 0:
            session.typing_pause = seconds
        case None:
            pass
        case other:
            session.warn(f"In the editor's settings: `typingPause` must be a number of seconds, not {other!r}")
    session.reload_settings()


def did_change_configuration(session: Session, params: types.DidChangeConfigurationParams) -> None:
    if isinstance(params.settings, dict):
        take_options(session, params.settings.get("akaire"))


def did_change_watched_files(session: Session, _: types.DidChangeWatchedFilesParams) -> None:
    session.reload_settings()


async def watch_files(session: Session) -> None:
    while True:
        await asyncio.sleep(_POLL_SECONDS)
        try:
            session.reload_settings()
        except Exception:
            log.exception("The settings could not be reloaded")
