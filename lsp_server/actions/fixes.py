"""Actions that mend findings: one place, the same fix throughout, and all safe fixes."""

from collections.abc import Iterable, Iterator
from itertools import takewhile
from operator import eq

from lsprotocol import types

from analysis.span import Span
from lsp_server.features.diagnostics import diagnostic
from lsp_server.state.document import OpenDocument
from proofreader.mark import Mark, applied, safe_fixes
from rules.finding import Text
from workbench import remedies

FIX_ALL = "source.fixAll.akaire"


def replacing(document: OpenDocument, replacements: Iterable[tuple[Span, str]]) -> types.WorkspaceEdit:
    edits = [types.TextEdit(document.text.range(*span), new) for span, new in replacements]
    return types.WorkspaceEdit(changes={document.uri: edits})


def _mending(document: OpenDocument, mark: Mark, title: Text, edits: Iterable[tuple[Span, str]]) -> types.CodeAction:
    said, mended = document.say(title, mark.span.start), [diagnostic(document, mark)]
    return types.CodeAction(said, types.CodeActionKind.QuickFix, mended, edit=replacing(document, edits))


def candidates(document: OpenDocument, mark: Mark) -> Iterator[types.CodeAction]:
    for rank, (proposal, candidate) in enumerate(zip(mark.proposals, mark.candidates, strict=True)):
        action = _mending(document, mark, remedies.correction(mark, proposal), [(mark.span, candidate)])
        action.is_preferred = rank == 0
        yield action


def throughout(document: OpenDocument, mark: Mark, among: list[Mark] | None = None) -> Iterator[types.CodeAction]:
    if document.is_checked and len(edits := remedies.alike(mark, among or document.known().marks)) > 1:
        yield _mending(document, mark, remedies.all_alike(mark, len(edits)), edits)


def all_safe(document: OpenDocument, *, may_recheck: bool = True) -> Iterator[types.CodeAction]:
    """What `akaire check --fix` would do. Without checking the text again, only the fixes that are on show."""
    if not (document.is_checked and (fixes := safe_fixes(document.known().marks))):
        return
    replacements = [(fix.span, fix.candidates[0]) for fix in fixes]
    # One fix can uncover another. Otherwise small edits are better: they leave the cursor and the folds alone.
    if may_recheck and (fixed := document.fixed()) != applied(document.text.source, fixes):
        if fixed == document.text.source:
            return
        replacements = [_difference(document, fixed)]
    title = Text(ja="安全な修正をすべて適用する", en="Apply all safe fixes")
    yield types.CodeAction(document.say(title, fixes[0].span.start), FIX_ALL, edit=replacing(document, replacements))


def _difference(document: OpenDocument, new: str) -> tuple[Span, str]:
    """From the first line that differs to the last character that does."""
    old = document.text.source
    start = document.text.line_around(_common_length(old, new))[0]
    end = len(old) - _common_length(reversed(old[start:]), reversed(new[start:]))
    if old[end - 1 : end + 1] == "\r\n":  # No position lies between the two.
        end += 1
    return Span(start, end), new[start : len(new) - (len(old) - end)]


def _common_length(one: Iterable[str], other: Iterable[str]) -> int:
    return sum(takewhile(bool, map(eq, one, other)))
