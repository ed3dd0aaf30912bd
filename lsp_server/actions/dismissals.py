"""Ways to say that a finding is not wanted: dismiss that one, list its word, turn its rule off. And to take it back.

The server writes the files itself. As a workspace edit, the change would sit unsaved in a hidden buffer.
"""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from analysis.span import Span
from lsp_server.features.diagnostics import diagnostic
from lsp_server.features.kwic import offset_in, refusal
from lsp_server.protocol import uris
from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Command, Session
from proofreader.dismissals import dismissal_of, located, store, word_lists
from proofreader.mark import Mark
from proofreader.settings import settings_file
from proofreader.settings.writing import WriteError
from rules.catalogue import find_rule
from rules.finding import Text
from workbench import remedies

_DISMISS, _RESTORE = "akaire.dismiss", "akaire.restore"
_ADD_WORD, _REMOVE_WORD = "akaire.addWord", "akaire.removeWord"
_ACCEPT, _TURN_OFF = "akaire.accept", "akaire.turnOff"
OPPOSITES = {_DISMISS: _RESTORE, _ADD_WORD: _REMOVE_WORD}
"""The command that undoes each, given the same argument."""


def _action(document: OpenDocument, about: Mark | Span, title: Text, name: str, **argument: object) -> types.CodeAction:
    span, mended = (about.span, [diagnostic(document, about)]) if isinstance(about, Mark) else (about, None)
    said = document.say(title, span.start)
    command = types.Command(title=said, command=name, arguments=[{"uri": document.uri, **argument}])
    return types.CodeAction(said, types.CodeActionKind.QuickFix, mended, command=command)


def dismissing(document: OpenDocument, mark: Mark, *, by_code: bool = False) -> types.CodeAction:
    """`by_code` tells it from the entries for other findings in the same menu."""
    title = remedies.DISMISSING
    if by_code:
        title = Text(f"{title.ja}（{mark.code}）", f"{title.en} ({mark.code})")
    return _action(document, mark, title, _DISMISS, code=mark.code, range=document.text.json_range(*mark.span))


def restoring(document: OpenDocument, offset: int) -> Iterator[types.CodeAction]:
    """For the dismissed findings under the cursor."""
    for one, span in located(document.known().document, document.dismissals):
        if span.start <= offset <= span.end:
            words = remedies.quoted(one.words)
            title = Text(f"{words.ja}の無視を取り消す（{one.code}）", f"Stop ignoring {words.en} ({one.code})")
            yield _action(document, span, title, _RESTORE, code=one.code, range=document.text.json_range(*span))


def listing(document: OpenDocument, mark: Mark) -> dict[str, types.CodeAction]:
    """By the name of the word list."""
    term = remedies.term_of(document.known().document, mark)
    return {
        name: _action(document, mark, remedies.listing(term, name), _ADD_WORD, words=term, list=name)
        for name in word_lists.NAMES
        if term and (document.folder or name == word_lists.PERSONAL)
    }


def turning_off(document: OpenDocument, mark: Mark) -> Iterator[types.CodeAction]:
    if document.folder:
        title = Text(ja=f"ルール {mark.code} を無効にする", en=f"Turn off the rule {mark.code}")
        yield _action(document, mark, title, _TURN_OFF, code=mark.code)


def _recorded(session: Session, document: OpenDocument, write: Callable[[], Path], offset: int = 0) -> object:
    """Writes, and tells the writer which file it was, or why not."""
    try:
        path = write()
    except (WriteError, settings_file.SettingsFileError) as error:
        session.warn(f"{document.say(Text('何も書き込んでいません。', 'Nothing was written.'), offset)} {error}")
        return None
    said = document.say(remedies.written_to(path), offset)
    session.window_show_message(types.ShowMessageParams(types.MessageType.Info, f"akaire: {said}"))
    session.reload_settings()
    return {"file": path.as_uri()}


async def _dismiss(session: Session, document: OpenDocument, argument: dict[str, Any]) -> object:
    structured, marks = await document.finished()
    code, span = _code(argument), _span(document, argument)
    mark = next((one for one in marks if (one.code, one.span) == (code, span)), None)
    if not (dismissal := mark and dismissal_of(structured, mark, marks)):
        raise refusal(f"There is no finding of {code} at that place; the text may have changed")
    if not (path := uris.local_path(document.uri)):
        document.hide((*document.dismissals, dismissal))  # With no file to name, it lasts while the document is open.
        return {"file": None}
    return _recorded(session, document, lambda: store.add(path, dismissal, session.workspace_folders()).file, span[0])


async def _restore(session: Session, document: OpenDocument, argument: dict[str, Any]) -> object:
    structured = (await document.finished()).document
    code, span = _code(argument), _span(document, argument)
    meant = {one for one, place in located(structured, document.dismissals) if (one.code, place) == (code, span)}
    if not meant:
        raise refusal(f"No finding of {code} is dismissed at that place")
    if not (path := uris.local_path(document.uri)):
        document.hide(tuple(one for one in document.dismissals if one not in meant))
        return {"file": None}

    def remove() -> Path:
        if not (records := [record for record in store.records_of(path) if record.dismissal in meant]):
            raise refusal("That dismissal has been taken back already")
        store.remove(records)
        return records[0].file

    return _recorded(session, document, remove, span.start)


async def _list_word(session: Session, document: OpenDocument, argument: dict[str, Any], *, listed: bool) -> object:
    if (name := argument.get("list", word_lists.PROJECT)) not in word_lists.NAMES:
        raise JsonRpcInvalidParams(f"`list` must be one of {', '.join(word_lists.NAMES)}")
    settings = None if name == word_lists.PERSONAL else _settings_file(session, document)
    return _recorded(session, document, partial(word_lists.put, _words(argument), settings, listed=listed))


async def _accept(session: Session, document: OpenDocument, argument: dict[str, Any]) -> object:
    return _add_to_settings(session, document, ["accept", _code(argument)], _words(argument))


async def _turn_off(session: Session, document: OpenDocument, argument: dict[str, Any]) -> object:
    return _add_to_settings(session, document, ["ignore"], _code(argument))


COMMANDS: dict[str, Command] = {
    _DISMISS: _dismiss,
    _RESTORE: _restore,
    _ADD_WORD: partial(_list_word, listed=True),
    _REMOVE_WORD: partial(_list_word, listed=False),
    _ACCEPT: _accept,
    _TURN_OFF: _turn_off,
}


def _add_to_settings(session: Session, document: OpenDocument, keys: list[str], item: str) -> object:
    return _recorded(session, document, partial(settings_file.put_item, _settings_file(session, document), keys, item))


def _settings_file(session: Session, document: OpenDocument) -> Path:
    if not document.folder:
        raise JsonRpcInvalidParams("This document has no folder to keep settings in")
    return word_lists.settings_file_for(document.folder, session.workspace_folders())


def _code(argument: dict[str, Any]) -> str:
    if not (rule := find_rule(str(argument.get("code")))):
        raise JsonRpcInvalidParams("`code` must name a rule")
    return rule.code


def _words(argument: dict[str, Any]) -> str:
    if not (isinstance(words := argument.get("words"), str) and words):
        raise JsonRpcInvalidParams("`words` must be a string, and not empty")
    return words


def _span(document: OpenDocument, argument: dict[str, Any]) -> Span:
    match argument.get("range"):
        case {"start": start, "end": end}:
            return Span(offset_in(document.text, start), offset_in(document.text, end))
    raise JsonRpcInvalidParams("`range` must have a `start` and an `end`")
