"""Hover: why a place is marked, or else a word's reading and homophones."""

import re

from lsprotocol import types

from lsp_server.actions.homophones import word_at
from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Session
from proofreader.mark import Mark
from rules.finding import Text
from workbench.homophones import WordChoices

_CANDIDATES = Text(ja="候補：", en="Candidates: ")
_HOMOPHONES = Text(ja="同音語：", en="Homophones: ")
_DELETION = Text(ja="（削除）", en="(delete)")
_MARKDOWN_SIGN = re.compile(r"[\\`*_\[\]<>&#~|$!]")

Section = tuple[str, list[str]]
"""A heading and its paragraphs."""


def hover(session: Session, params: types.HoverParams) -> types.Hover | None:
    if not (document := session.document(params.text_document.uri)):
        return None
    offset = document.text.offset(params.position)
    marks = [mark for mark in document.marks() if mark.span.start <= offset < max(mark.span.end, mark.span.start + 1)]
    if marks:
        span = min((mark.span for mark in marks), key=lambda span: span.end - span.start)
        sections = [_explained(document, mark) for mark in marks]
    elif (word := word_at(document, offset)) and (word.homophones or word.reading not in ("", word.text)):
        span, sections = word.span, [_described(document, word)]
    else:
        return None
    return types.Hover(_rendered(session, sections), document.text.range(*span))


def _explained(document: OpenDocument, mark: Mark) -> Section:
    paragraphs = mark.explanation.split("\n")
    if mark.proposals:
        proposals = (proposal or document.say(_DELETION, mark.span.start) for proposal in mark.proposals)
        paragraphs.append(document.say(_CANDIDATES, mark.span.start) + " / ".join(proposals))
    return f"{mark.code} {mark.rule.name}", paragraphs


def _described(document: OpenDocument, word: WordChoices) -> Section:
    paragraphs = [f"{word.pos}　{word.sense}".rstrip()]
    if word.homophones:
        spellings = " / ".join(choice.spelling for choice in word.homophones)
        paragraphs.append(document.say(_HOMOPHONES, word.span.start) + spellings)
        paragraphs += [f"{choice.spelling}：{choice.sense}" for choice in word.homophones if choice.sense]
    return f"{word.text}（{word.reading}）", paragraphs


def _rendered(session: Session, sections: list[Section]) -> types.MarkupContent:
    capabilities = session.client_capabilities.text_document
    formats = capabilities and capabilities.hover and capabilities.hover.content_format
    if types.MarkupKind.Markdown not in (formats or ()):
        plain = ("\n".join([heading, *paragraphs]) for heading, paragraphs in sections)
        return types.MarkupContent(types.MarkupKind.PlainText, "\n\n".join(plain))
    marked = ("\n\n".join([f"**{_escaped(heading)}**", *map(_escaped, rest)]) for heading, rest in sections)
    return types.MarkupContent(types.MarkupKind.Markdown, "\n\n---\n\n".join(marked))


def _escaped(text: str) -> str:
    """Explanations quote the document, whose text must not become a link or an image."""
    return _MARKDOWN_SIGN.sub(r"\\\g<0>", text)
