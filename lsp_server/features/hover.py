"""Hover: why a place is marked, or else a word's reading and homophones."""

import re

from lsprotocol import types

from analysis.script import has_kanji
from lsp_server.actions.homophones import word_at
from lsp_server.state.document import OpenDocument
from lsp_server.state.session import Session
from proofreader.mark import Mark
from rules.finding import Text
from workbench.homophones import WordChoices
from workbench.remedies import DELETION

_CANDIDATES = Text(ja="候補：", en="Candidates: ")
_HOMOPHONES = Text(ja="同音語：", en="Homophones: ")
_VARIANTS = Text(ja="別の表記：", en="Other spellings: ")
_MOST_SENSES = 4
_MARKDOWN_SIGN = re.compile(r"[\\`*_\[\]<>&#~|$!]")

Section = tuple[str, list[str]]
"""A heading and its paragraphs."""


def hover(session: Session, params: types.HoverParams) -> types.Hover | None:
    if not (document := session.document(params.text_document.uri)):
        return None
    offset = document.text.offset(params.position)
    marks = [mark for mark in document.marks() if mark.span.start <= offset < max(mark.span.end, mark.span.start + 1)]
    word = word_at(document, offset)
    if marks:
        span = min((mark.span for mark in marks), key=lambda span: span.end - span.start)
        sections = [_explained(document, mark) for mark in marks]
        if word and has_kanji(word.text) and word.homophones:
            sections.append((f"{word.text}（{word.reading}）", [_homophones(document, word)]))
    elif word and (word.homophones or word.reading not in ("", word.text)):
        span, sections = word.span, [_described(document, word)]
    else:
        return None
    return types.Hover(_rendered(session, sections), document.text.range(*span))


def _explained(document: OpenDocument, mark: Mark) -> Section:
    paragraphs = mark.explanation.split("\n")
    if mark.proposals:
        proposals = (proposal or document.say(DELETION, mark.span.start) for proposal in mark.proposals)
        paragraphs.insert(0, document.say(_CANDIDATES, mark.span.start) + " / ".join(proposals))
    return mark.message, [*paragraphs, f"{mark.code} {mark.rule.name}"]


def _homophones(document: OpenDocument, word: WordChoices) -> str:
    return document.say(_HOMOPHONES, word.span.start) + " / ".join(choice.spelling for choice in word.homophones)


def _described(document: OpenDocument, word: WordChoices) -> Section:
    paragraphs = [f"{word.pos}　{word.sense}".rstrip()]
    if word.variants:
        paragraphs.append(document.say(_VARIANTS, word.span.start) + " / ".join(word.variants))
    if word.homophones:
        paragraphs.append(_homophones(document, word))
        paragraphs += [f"{choice.spelling}：{choice.sense}" for choice in word.homophones if choice.sense][
            :_MOST_SENSES
        ]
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
