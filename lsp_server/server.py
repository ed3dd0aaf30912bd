"""Puts the features together, and runs them for as long as the editor lives."""

import asyncio
import gc
import logging
from functools import partial

from lsprotocol import types

from lsp_server.actions import delivery, dismissals, menu, walk
from lsp_server.features import configuration, hover, kwic, navigation, status, sync, workbench, workspace_check
from lsp_server.protocol.transport import Transport, outlive
from lsp_server.state import consistency
from lsp_server.state.session import Session


def serve() -> int:
    """Serve on standard input and output. Returns the exit status: 0 if the editor asked for a shutdown."""
    logging.basicConfig(format="%(levelname)s %(name)s: %(message)s")
    # It warns of each cancellation that comes after its answer, which is most of them.
    logging.getLogger("pygls").setLevel(logging.ERROR)
    # At the default of 700, opening a long text or listing its words sets off collections of 0.1 s and more.
    gc.set_threshold(20_000)
    try:
        return asyncio.run(_run())
    except KeyboardInterrupt:
        return 1


async def _run() -> int:
    transport = Transport()
    session = Session(transport)
    watchers = [
        asyncio.create_task(watch(session))
        for watch in (configuration.watch_files, consistency.watch_projects, kwic.read_ahead)
    ]
    was_shut_down = asyncio.Event()

    def initialize(params: types.InitializeParams) -> None:
        session.client_name = params.client_info.name if params.client_info else ""
        configuration.take_options(session, params.initialization_options)
        if params.process_id:
            watchers.append(asyncio.create_task(outlive(params.process_id)))
            watchers[-1].add_done_callback(lambda _: transport.close())

    session.feature(types.INITIALIZE)(initialize)
    session.feature(types.SHUTDOWN)(lambda _: was_shut_down.set())
    session.take_over(types.EXIT, lambda _: transport.close())
    _add_features(session)
    transport.listen(session.protocol)
    await transport.closed.wait()
    return 0 if was_shut_down.is_set() else 1


def _add_features(session: Session) -> None:
    session.take_over(types.TEXT_DOCUMENT_DID_OPEN, partial(sync.did_open, session))
    session.take_over(types.TEXT_DOCUMENT_DID_CHANGE, partial(sync.did_change, session))
    session.take_over(types.TEXT_DOCUMENT_DID_CLOSE, partial(sync.did_close, session))
    session.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)(configuration.did_change_configuration)
    session.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)(configuration.did_change_watched_files)
    session.feature(types.TEXT_DOCUMENT_HOVER)(hover.hover)
    session.feature(types.TEXT_DOCUMENT_CODE_ACTION, menu.OPTIONS)(menu.code_actions)
    session.feature(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)(navigation.highlights)
    session.feature(types.TEXT_DOCUMENT_REFERENCES)(navigation.references)
    session.feature(types.TEXT_DOCUMENT_SELECTION_RANGE)(navigation.selection_ranges)
    session.offer(
        kwic.COMMANDS | workbench.COMMANDS | delivery.COMMANDS | dismissals.COMMANDS | walk.COMMANDS | status.COMMANDS,
        workspace_check.COMMANDS,
    )
