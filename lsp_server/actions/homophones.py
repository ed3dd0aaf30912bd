"""The homophones of the word under the cursor, marked or not."""

from collections.abc import Iterator

from lsprotocol import types

from analysis.models.store import ModelError
from lsp_server.actions.fixes import replacing
from lsp_server.state.document import OpenDocument
from proofreader.mark import Mark
from rules.finding import Text
from workbench.homophones import WordChoices, choices_at


def word_at(document: OpenDocument, offset: int) -> WordChoices | None:
    try:
        return choices_at(document.known().document, offset)
    except ModelError:
        return None  # The proofreader has told the writer already.


def actions(document: OpenDocument, offset: int, marks: list[Mark]) -> Iterator[types.CodeAction]:
    """One for each homophone that none of `marks` proposes already."""
    if not (word := word_at(document, offset)):
        return
    proposed = {candidate for mark in marks if mark.span == word.span for candidate in mark.candidates}
    for spelling, candidate, sense in word.homophones:
        if candidate not in proposed:
            title = Text(ja=f"同音語「{spelling}」に変える", en=f"Change to the homophone {spelling}")
            yield types.CodeAction(
                document.say(title, offset) + (f"（{sense}）" if sense else ""),
                types.CodeActionKind.QuickFix,
                edit=replacing(document, [(word.span, candidate)]),
            )
