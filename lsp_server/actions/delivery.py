"""A code action in the form that this editor takes: with a versioned edit, a plain one, or as a command."""

from functools import partial
from typing import Any

from lsprotocol import types
from pygls.capabilities import get_capability
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Command, Session

_APPLY = "akaire.applyEdit"


def _wants_commands(session: Session) -> bool:
    """A client that says nothing of code actions, and cannot be asked to apply an edit, has no use for a command."""
    declared = partial(get_capability, session.client_capabilities)
    takes_commands = declared("text_document.code_action") or declared("workspace.apply_edit")
    return bool(takes_commands and not declared("text_document.code_action.code_action_literal_support"))


def for_client(
    session: Session, document: OpenDocument, action: types.CodeAction
) -> types.CodeAction | types.Command | None:
    changes = action.edit.changes if action.edit else None
    if not _wants_commands(session):
        action.edit = session.workspace_edit(changes) if changes else None
        return action
    if not changes:
        return action.command
    text = document.text
    edits = [[text.offset(e.range.start), text.offset(e.range.end), e.new_text] for e in changes[document.uri]]
    argument = {"uri": document.uri, "version": document.version, "edits": edits}
    return types.Command(title=action.title, command=_APPLY, arguments=[argument])


def _text_edit(document: OpenDocument, given: object) -> types.TextEdit:
    match given:
        case [int(start), int(end), str(new)] if 0 <= start <= end <= len(document.text.source):
            return types.TextEdit(document.text.range(start, end), new)
    raise JsonRpcInvalidParams("`edits` must be those of a code action")


async def _apply(session: Session, document: OpenDocument, argument: dict[str, Any]) -> None:
    if argument.get("version") != document.version:
        raise JsonRpcException("The text has changed since the fix was offered", types.LSPErrorCodes.ContentModified)
    edits = [_text_edit(document, given) for given in argument.get("edits") or [None]]
    await session.workspace_apply_edit_async(
        types.ApplyWorkspaceEditParams(session.workspace_edit({document.uri: edits}))
    )


COMMANDS: dict[str, Command] = {_APPLY: _apply}
