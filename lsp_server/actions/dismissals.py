"""Ways to say that a finding is not wanted: ignore it here, list the word, turn the rule off.

The server writes the settings file itself. As a workspace edit, the change would sit unsaved in a hidden buffer.
"""

import os
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from lsp_server.actions import ignore_comment
from lsp_server.actions.fixes import replacing
from lsp_server.features.diagnostics import diagnostic
from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Command, Session
from proofreader.mark import Mark
from proofreader.settings import settings_file
from rules.catalogue import find_rule
from rules.finding import Text

_ACCEPT, _ADD_WORD, _TURN_OFF = "akaire.accept", "akaire.addWord", "akaire.turnOff"
_LONGEST_WORD = 30


def actions(document: OpenDocument, mark: Mark) -> Iterator[types.CodeAction]:
    def action(title: Text, name: str = "", edit: types.WorkspaceEdit | None = None) -> types.CodeAction:
        said = document.say(title, mark.span.start)
        argument = {"uri": document.uri, "code": mark.code, "words": mark.words}
        command = types.Command(title=said, command=name, arguments=[argument]) if name else None
        mended = [diagnostic(document, mark)]
        return types.CodeAction(said, types.CodeActionKind.QuickFix, mended, edit=edit, command=command)

    code, words = mark.code, mark.words
    if comment := ignore_comment.insertion(document, mark):
        yield action(
            Text(ja=f"ここでは {code} を無視する", en=f"Ignore {code} here"), edit=replacing(document, [comment])
        )
    if not document.folder:
        return
    if words and not comment:
        yield action(
            Text(ja=f"この指摘を無視する（{code}、設定に記録）", en=f"Ignore this {code} (in the settings)"), _ACCEPT
        )
    if len(words) <= _LONGEST_WORD and any(map(str.isalpha, words)):
        yield action(Text(ja=f"「{words}」を単語リストに追加する", en=f"Add “{words}” to the word list"), _ADD_WORD)
    name = f"{code} {mark.rule.name}"
    yield action(Text(ja=f"ルール {name} を無効にする", en=f"Turn off {name}"), _TURN_OFF)


async def _accept(session: Session, document: OpenDocument, argument: dict[str, Any]) -> None:
    _record(session, document, ["accept", _code(argument)], _words(argument))


async def _add_word(session: Session, document: OpenDocument, argument: dict[str, Any]) -> None:
    _record(session, document, ["words"], _words(argument))


async def _turn_off(session: Session, document: OpenDocument, argument: dict[str, Any]) -> None:
    _record(session, document, ["ignore"], _code(argument))


COMMANDS: dict[str, Command] = {_ACCEPT: _accept, _ADD_WORD: _add_word, _TURN_OFF: _turn_off}


def _code(argument: dict[str, Any]) -> str:
    if not (rule := find_rule(str(argument.get("code")))):
        raise JsonRpcInvalidParams("`code` must name a rule")
    return rule.code


def _words(argument: dict[str, Any]) -> str:
    if not (isinstance(words := argument.get("words"), str) and words):
        raise JsonRpcInvalidParams("`words` must be a string, and not empty")
    return words


def _record(session: Session, document: OpenDocument, keys: list[str], item: str) -> None:
    if not document.folder:
        raise JsonRpcInvalidParams("This document has no folder to keep settings in")
    path = settings_file.nearest(document.folder) or _project_root(session, document.folder) / settings_file.FILE_NAME
    try:
        _write(path, settings_file.with_item(path, keys, item).encode())
    except settings_file.SettingsFileError as error:
        session.warn(f"Nothing was added. {error}")
    except (OSError, UnicodeError) as error:
        session.warn(f"{path} could not be written: {error}")
    session.reload_settings()


def _project_root(session: Session, folder: Path) -> Path:
    roots = session.workspace_folders()
    return next((above for above in (folder, *folder.parents) if above in roots or (above / ".git").exists()), folder)


def _write(path: Path, content: bytes) -> None:
    """Whole or not at all, keeping the file's mode and the links to it."""
    exists = path.exists()
    target = path.resolve() if exists else path
    temporary = target.with_name(f".{target.name}.{os.getpid()}")
    try:
        with temporary.open("xb") as file:
            file.write(content)
        if exists:
            shutil.copymode(target, temporary)
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)
