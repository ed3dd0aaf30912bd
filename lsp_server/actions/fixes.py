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

FIX_ALL = "source.fixAll.akaire"


def replacing(document: OpenDocument, replacements: Iterable[tuple[Span, str]]) -> types.WorkspaceEdit:
    edits = [types.TextEdit(document.text.range(*span), new) for span, new in replacements]
    return types.WorkspaceEdit(changes={document.uri: edits})


def candidates(document: OpenDocument, mark: Mark) -> Iterator[types.CodeAction]:
    for rank, (proposal, candidate) in enumerate(zip(mark.proposals, mark.candidates, strict=True)):
        if proposal:
            title = Text(ja=f"「{proposal}」に直す", en=f"Replace with “{proposal}”")
        else:
            title = Text(ja=f"「{mark.words}」を削除する", en=f"Delete “{mark.words}”")
        yield types.CodeAction(
            document.say(title, mark.span.start),
            types.CodeActionKind.QuickFix,
            [diagnostic(document, mark)],
            is_preferred=rank == 0,
            edit=replacing(document, [(mark.span, candidate)]),
        )


def throughout(document: OpenDocument, mark: Mark) -> Iterator[types.CodeAction]:
    """The best candidate, wherever the same rule proposes it for the same words."""
    if not (mark.proposals and document.is_checked):
        return
    old, new = mark.words, mark.proposals[0]
    same = [m for m in document.known().marks if m.rule is mark.rule and m.words == old and new in m.proposals]
    if len(same) > 1:
        ja, en = (
            (f"「{new}」に直す", f"Replace every “{old}” with “{new}”")
            if new
            else ("削除する", f"Delete every “{old}”")
        )
        title = Text(ja=f"ファイル内の「{old}」をすべて{ja}（{len(same)}か所）", en=f"{en} ({len(same)} places)")
        yield types.CodeAction(
            document.say(title, mark.span.start),
            types.CodeActionKind.QuickFix,
            [diagnostic(document, mark)],
            edit=replacing(document, [(one.span, one.candidates[one.proposals.index(new)]) for one in same]),
        )


def all_safe(document: OpenDocument) -> Iterator[types.CodeAction]:
    """What `akaire check --fix` would do."""
    if not (document.is_checked and (fixes := safe_fixes(document.known().marks))):
        return
    replacements = [(fix.span, fix.candidates[0]) for fix in fixes]
    # One fix can uncover another. Otherwise small edits are better: they leave the cursor and the folds alone.
    if (fixed := document.fixed()) != applied(document.text.source, fixes):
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
