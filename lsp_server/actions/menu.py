"""The quick-fix menu: what is in it, and in which order."""

from lsprotocol import types

from lsp_server.actions import dismissals, fixes, homophones, synonyms
from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Session

OPTIONS = types.CodeActionOptions(code_action_kinds=[types.CodeActionKind.QuickFix, synonyms.KIND, fixes.FIX_ALL])

# A selection can hold thousands of findings; a menu cannot.
_MOST_MARKS = 10


async def code_actions(session: Session, params: types.CodeActionParams) -> list[types.CodeAction]:
    if not (document := session.document(params.text_document.uri)):
        return []
    only = params.context.only
    # Editors also ask at every cursor move, to decide on a light bulb. It should not shine on every word.
    is_invoked = params.context.trigger_kind != types.CodeActionTriggerKind.Automatic

    def wants(kind: str) -> bool:
        return any(kind == asked or kind.startswith(asked + ".") for asked in only or ())

    actions = []
    if not only or wants(types.CodeActionKind.QuickFix.value):
        actions += _quick_fixes(document, params.range, with_homophones=is_invoked)
    if is_invoked and (not only or wants(synonyms.KIND.value)):
        actions += synonyms.actions(document, document.text.offset(params.range.start))
    if wants(fixes.FIX_ALL):
        await document.finished()
    if wants(fixes.FIX_ALL) or (is_invoked and not only):
        actions += fixes.all_safe(document)
    return actions


def _quick_fixes(document: OpenDocument, selection: types.Range, *, with_homophones: bool) -> list[types.CodeAction]:
    start, end = document.text.offset(selection.start), document.text.offset(selection.end)
    document.cursor_is_at(start)
    touched = [mark for mark in document.marks() if mark.span.start <= end and start <= mark.span.end]
    # The finding under the cursor comes before one that only ends there, and a word before its sentence.
    touched.sort(key=lambda mark: (mark.span.end == start, not mark.candidates))
    marks = touched[:_MOST_MARKS]
    actions: list[types.CodeAction] = []
    for mark in marks:
        actions += [*fixes.candidates(document, mark), *fixes.throughout(document, mark)]
    for mark in marks:
        actions += dismissals.actions(document, mark)
    if with_homophones:
        actions += homophones.actions(document, start, marks)
    return actions
