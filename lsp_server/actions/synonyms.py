"""The synonyms of the word under the cursor, as actions."""

from collections.abc import Iterator
from contextlib import suppress

from lsprotocol import types

from analysis.document import Use
from analysis.ja.synonyms import synonyms
from analysis.models.store import ModelError
from lsp_server.actions.fixes import replacing
from lsp_server.state.document import OpenDocument
from rules.finding import Text

KIND = types.CodeActionKind.RefactorRewrite

_MOST = 8


def actions(document: OpenDocument, offset: int) -> Iterator[types.CodeAction]:
    structured = document.known().document
    at = structured.at(offset)
    if not (at and at[0].paragraph.language == "ja" and (found := at[0].paragraph.word_at(at[1]))):
        return
    with suppress(ModelError):  # The proofreader has told the writer already.
        for word, span, text in synonyms(found[0].words, found[1])[:_MOST]:
            use = Use(at[0], span)
            title = document.say(Text(ja=f"類義語「{word}」に変える", en=f"Change to the synonym {word}"), offset)
            yield types.CodeAction(title, KIND, edit=replacing(document, [(use.source, structured.rewrite(use, text))]))
