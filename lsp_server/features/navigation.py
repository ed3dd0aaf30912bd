"""A word's other spellings as references and highlights, and selections that grow with the structure."""

from lsprotocol import types

from lsp_server.state.session import Session
from lsp_server.state.workspace import chapters
from workbench.kwic.spellings import headword_at, spellings_of


def highlights(session: Session, params: types.DocumentHighlightParams) -> list[types.DocumentHighlight] | None:
    if not (document := session.document(params.text_document.uri)):
        return None
    structured = document.known().document
    if not (headword := headword_at(structured, document.text.offset(params.position))):
        return None
    # Editors draw a write in a stronger colour, which makes the other spellings stand out.
    kinds = types.DocumentHighlightKind
    return [
        types.DocumentHighlight(
            document.text.range(*span), kinds.Text if spelling == headword.spelling else kinds.Write
        )
        for span, spelling in spellings_of(structured, headword)
    ]


async def references(session: Session, params: types.ReferenceParams) -> list[types.Location] | None:
    if not (document := session.document(params.text_document.uri)):
        return None
    if not (headword := headword_at((await document.finished()).document, document.text.offset(params.position))):
        return None
    scope = "workspace" if document.draft.proofreader.settings.consistency == "project" else "file"
    texts = await chapters(session, document, {"scope": scope, "workDoneToken": params.work_done_token})
    return [
        types.Location(uri, chapter.text.range(*span))
        for uri, chapter in texts.items()
        for span, _ in spellings_of(chapter.document, headword)
    ]


def selection_ranges(session: Session, params: types.SelectionRangeParams) -> list[types.SelectionRange] | None:
    if not (document := session.document(params.text_document.uri)):
        return None

    def grown(position: types.Position) -> types.SelectionRange:
        offset = document.text.offset(position)
        outer = None
        for span in reversed(document.known().document.enclosing(offset)):
            outer = types.SelectionRange(document.text.range(*span), outer)
        return outer or types.SelectionRange(document.text.range(offset, offset))

    return [grown(position) for position in params.positions]
