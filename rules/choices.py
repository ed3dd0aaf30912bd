"""The homophones to offer for a word, whether or not it is marked."""

from typing import NamedTuple

from analysis.document import Document, Use
from analysis.ja.homophones import homophones
from analysis.ja.statistics.lexicon import lexicon
from analysis.span import Span

_MOST = 12


class Choice(NamedTuple):
    spelling: str
    candidate: str
    """What replaces the word in the source."""
    sense: str
    """How it differs from its homophones, in Japanese; often empty."""


class WordChoices(NamedTuple):
    span: Span
    """In the source."""
    text: str
    reading: str
    pos: str
    sense: str
    homophones: list[Choice]
    """The likeliest first."""


def choices_at(document: Document, offset: int) -> WordChoices | None:
    """The word at an offset of the source, with its homophones. Raises `ModelError` if the lexicon is damaged."""
    if not (at := document.at(offset)) or not (found := at[0].paragraph.word_at(at[1])):
        return None
    _, word = found
    if word.is_punctuation or not word.lemma:
        return None
    use = Use(at[0], Span.of(word))
    entries = homophones(word)[:_MOST]
    listed = [Choice(e.spelling, document.rewrite(use, e.spelling), lexicon().sense(e.spelling)) for e in entries]
    return WordChoices(use.source, word.text, word.reading, word.pos, lexicon().sense(word.base), listed)
