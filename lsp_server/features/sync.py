"""Opening, changing and closing documents."""

from functools import partial

from lsprotocol import types

from lsp_server.features import diagnostics, workspace_check
from lsp_server.protocol import uris
from lsp_server.protocol.text import Text
from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Session
from proofreader.draft import Draft


def did_open(session: Session, params: types.DidOpenTextDocumentParams) -> None:
    item = params.text_document
    if earlier := session.document(item.uri):
        earlier.close()
    path, home = uris.local_path(item.uri), uris.home_path(item.uri)
    # A text that is not a file yet is most likely meant for the project that is open.
    folder = home.parent if home else next(iter(session.workspace_folders()), None)
    proofreader = session.projects.for_file(session.projects.proofreader(folder), home)
    markup = proofreader.settings.markup_for(uris.file_name(item.uri), item.language_id)
    draft = Draft(proofreader, markup, cached=path is not None)
    text = Text(item.text, session.workspace.position_encoding or "utf-16")
    publish = partial(diagnostics.publish, session.transport)
    document = OpenDocument(item.uri, item.version, text, folder, draft, publish, session.warn, item.language_id)
    document.hide(session.projects.dismissals(path))
    session.documents[uris.identity(item.uri)] = document


def did_change(session: Session, params: types.DidChangeTextDocumentParams) -> None:
    if document := session.document(params.text_document.uri):
        document.change(params.text_document.version, params.content_changes, session.typing_pause)


def did_close(session: Session, params: types.DidCloseTextDocumentParams) -> None:
    if document := session.documents.pop(uris.identity(params.text_document.uri), None):
        document.close()
        workspace_check.after_closing(session, document)
