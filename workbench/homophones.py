"""The homophones to offer for a word, whether or not it is marked."""

from typing import NamedTuple

from analysis.document import Document, Use
from analysis.ja.homophones import homophones
from analysis.ja.statistics.lexicon import dictionary_form, lexicon
from analysis.ja.statistics.ranking import by_context
from analysis.script import has_kanji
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
    """The likeliest in this sentence first."""


def choices_at(document: Document, offset: int) -> WordChoices | None:
    """The word at an offset of the source, with its homophones. Raises `ModelError` if a model is damaged."""
    if not (at := document.at(offset)) or not (found := at[0].paragraph.word_at(at[1])):
        return None
    sentence, word = found
    if word.is_punctuation or not word.lemma:
        return None
    use = Use(at[0], Span.of(word))
    before, after = sentence.text[: word.start - sentence.start], sentence.text[word.end - sentence.start :]
    spellings = by_context(before, word.text, after, [entry.spelling for entry in homophones(word)[: 2 * _MOST]])
    # The word in kana fits any context, and is not what a writer who asks for homophones wants first.
    spellings.sort(key=lambda spelling: not has_kanji(spelling))
    listed = [
        Choice(s, document.rewrite(use, s), lexicon().sense(dictionary_form(s, word.text, word.base)))
        for s in spellings[:_MOST]
    ]
    return WordChoices(use.source, word.text, word.reading, word.pos, lexicon().sense(word.base), listed)
