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


def actions(
    document: OpenDocument, offset: int, marks: list[Mark], kind: types.CodeActionKind
) -> Iterator[types.CodeAction]:
    """One for each common homophone that none of `marks` proposes already. Their senses are left to the hover."""
    if not (word := word_at(document, offset)):
        return
    source = document.text.source
    proposed = {
        source[word.span.start : mark.span.start] + candidate + source[mark.span.end : word.span.end]
        for mark in marks
        for candidate in mark.candidates
    }
    for choice in word.homophones:
        if choice.is_common and not any(choice.candidate in one for one in proposed):
            title = Text(ja=f"同音語「{choice.spelling}」に変える", en=f"Change to the homophone {choice.spelling}")
            edit = replacing(document, [(word.span, choice.candidate)])
            yield types.CodeAction(document.say(title, offset), kind, edit=edit)
