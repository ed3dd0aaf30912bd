"""One step of an editor's walk through the findings: which is next, and what each key does about it."""

from collections.abc import Iterator
from typing import Any

from lsprotocol import types

from lsp_server.actions import dismissals, fixes
from lsp_server.features.diagnostics import as_json
from lsp_server.features.kwic import offset_in
from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Command, Session
from proofreader.mark import Mark
from workbench import remedies


def _keyed(document: OpenDocument, left: list[Mark]) -> Iterator[tuple[str, types.CodeAction]]:
    """For the first of the findings that are left. Those that the writer has skipped stay as they are."""
    mark = left[0]
    yield from zip(remedies.CANDIDATE_KEYS, fixes.candidates(document, mark), strict=False)
    yield from ((remedies.ALL_KEY, action) for action in fixes.throughout(document, mark, left))
    yield remedies.DISMISS_KEY, dismissals.dismissing(document, mark)
    yield from ((remedies.LIST_KEYS[name], action) for name, action in dismissals.listing(document, mark).items())


def _choice(document: OpenDocument, key: str, action: types.CodeAction) -> dict[str, object]:
    choice: dict[str, object] = {"key": key, "title": action.title}
    if action.edit and action.edit.changes:
        choice["edits"] = action.edit.changes[document.uri]
    if action.command and action.command.arguments:
        name, argument = action.command.command, action.command.arguments[0]
        choice["command"] = {"command": name, "argument": argument}
        choice["undo"] = {"command": dismissals.OPPOSITES[name], "argument": argument}
    return choice


async def _step(_session: Session, document: OpenDocument, argument: dict[str, Any]) -> object:
    marks = (await document.finished()).marks
    offset = offset_in(document.text, argument["position"]) if "position" in argument else 0
    skipped = argument["skipped"] if isinstance(argument.get("skipped"), list) else []
    left = [one for one in marks if one.span.start > offset or (one.span.start == offset and one.code not in skipped)]
    if not left:
        return {"left": 0, "finding": None, "choices": []}
    choices = [_choice(document, key, action) for key, action in _keyed(document, left)]
    return {"left": len(left), "finding": as_json(document.uri, document.text, left[0]), "choices": choices}


COMMANDS: dict[str, Command] = {"akaire.reviewStep": _step}
