"""The quick-fix menu: what is in it, and in which order."""

from collections.abc import Iterable, Iterator
from enum import IntEnum, auto
from itertools import islice

from lsprotocol import types

from lsp_server.actions import delivery, dismissals, fixes, homophones, synonyms
from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Session
from proofreader.mark import Mark

_QUICK_FIX = types.CodeActionKind.QuickFix
OPTIONS = types.CodeActionOptions(code_action_kinds=[_QUICK_FIX, synonyms.KIND, fixes.FIX_ALL])

_MOST_ENTRIES, _MOST_MARKS, _MOST_HOMOPHONES, _GOOD_CANDIDATES = 10, 4, 3, 3


class _Need(IntEnum):
    """Which entries stay when there are too many, the first before the others. The hover has all the words."""

    ESSENTIAL = auto()
    USUAL = auto()
    OCCASIONAL = auto()
    RARE = auto()


_Entry = tuple[_Need, types.CodeAction]


def _entries(need: _Need, actions: Iterable[types.CodeAction]) -> list[_Entry]:
    return [(need, action) for action in actions]


def _trimmed(entries: list[_Entry]) -> list[types.CodeAction]:
    kept = sorted(range(len(entries)), key=lambda n: entries[n][0])[:_MOST_ENTRIES]
    return [entries[n][1] for n in sorted(kept)]


def _is_invoked(session: Session, document: OpenDocument, params: types.CodeActionParams) -> bool:
    """Editors also ask at every cursor move, to decide on a light bulb. It should not shine on every word.

    Zed does not say which it is, so there a selection or a finding under the cursor stands for the writer's asking.
    """
    if params.context.trigger_kind is None and session.client_name.startswith("Zed"):
        offset = document.text.offset(params.range.start)
        return params.range.start != params.range.end or bool(_touched(document, offset, offset))
    return params.context.trigger_kind != types.CodeActionTriggerKind.Automatic


async def code_actions(session: Session, params: types.CodeActionParams) -> list[object]:
    if not (document := session.document(params.text_document.uri)):
        return []
    only = params.context.only
    start, end = document.text.offset(params.range.start), document.text.offset(params.range.end)
    is_invoked = _is_invoked(session, document, params)

    def wants(kind: str) -> bool:
        return any(kind == asked or kind.startswith(asked + ".") for asked in only or ())

    entries: list[_Entry] = []
    marks: list[Mark] = []
    if not only or wants(_QUICK_FIX.value):
        document.cursor_is_at(start)
        marks = _touched(document, start, end)
        entries += _quick_fixes(document, start, marks, is_invoked=is_invoked)
    elif is_invoked and wants(synonyms.KIND.value):
        entries += _entries(_Need.USUAL, homophones.actions(document, start, [], synonyms.KIND))
    if is_invoked and (wants(synonyms.KIND.value) or not (only or marks)):
        entries += _entries(_Need.RARE, synonyms.actions(document, start))
    if wants(fixes.FIX_ALL) and not wants(_QUICK_FIX.value):
        await document.finished()
        entries += _entries(_Need.ESSENTIAL, fixes.all_safe(document))
    elif wants(fixes.FIX_ALL) or (is_invoked and not only):
        # Zed asks for every kind at every cursor move, and sends no trigger kind.
        is_asked_for = params.context.trigger_kind == types.CodeActionTriggerKind.Invoked
        need = _Need.ESSENTIAL if only else _Need.OCCASIONAL
        entries += _entries(need, fixes.all_safe(document, may_recheck=is_asked_for))
    return [delivery.for_client(session, document, action) for action in _trimmed(entries)]


def _touched(document: OpenDocument, start: int, end: int) -> list[Mark]:
    touched = [mark for mark in document.marks() if mark.span.start <= end and start <= mark.span.end]
    # The finding under the cursor comes before one that only ends there, and a word before its sentence.
    touched.sort(key=lambda mark: (mark.span.end == start, not mark.candidates))
    return touched[:_MOST_MARKS]


def _quick_fixes(document: OpenDocument, offset: int, marks: list[Mark], *, is_invoked: bool) -> Iterator[_Entry]:
    for n, mark in enumerate(marks):
        for rank, action in enumerate(fixes.candidates(document, mark)):
            is_good = n == 0 and rank < _GOOD_CANDIDATES
            yield _Need.ESSENTIAL if rank == 0 else _Need.USUAL if is_good else _Need.RARE, action
        yield from _entries(_Need.RARE if n else _Need.USUAL, fixes.throughout(document, mark))
    if is_invoked:
        further = homophones.actions(document, offset, marks, _QUICK_FIX)
        yield from _entries(_Need.OCCASIONAL, islice(further, _MOST_HOMOPHONES))
        yield from _entries(_Need.ESSENTIAL, islice(dismissals.restoring(document, offset), 1))
    for mark in marks:
        yield _Need.ESSENTIAL, dismissals.dismissing(document, mark, by_code=len(marks) > 1)
    if marks:
        yield from _entries(_Need.USUAL, dismissals.listing(document, marks[0]).values())
        yield from _entries(_Need.USUAL, dismissals.turning_off(document, marks[0]))
