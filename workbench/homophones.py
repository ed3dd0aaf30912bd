"""The homophones to offer for a word, whether or not it is marked."""

from typing import NamedTuple

from analysis.document import Document, Use
from analysis.ja.bunsetsu import function_words
from analysis.ja.homophones import homophones
from analysis.ja.statistics.lexicon import Entry, dictionary_form, lexicon
from analysis.ja.statistics.ranking import by_context
from analysis.script import is_katakana, kanji_of
from analysis.span import Span
from analysis.word import Word

_MOST = 12
# Counts in the corpus. 大捷 has 8 beside 対象's 10,292, and 対照 has 760.
_RARE, _RARER_BY = 3, 100


class Choice(NamedTuple):
    spelling: str
    candidate: str
    """What replaces the word in the source."""
    sense: str
    """How it differs from its homophones, in Japanese; often empty."""
    is_common: bool


class WordChoices(NamedTuple):
    span: Span
    """In the source."""
    text: str
    reading: str
    pos: str
    sense: str
    homophones: list[Choice]
    """The common ones first, and of those the likeliest in this sentence."""
    variants: list[str]
    """Other spellings of the same word."""


def _is_variant(word: Word, other: Entry) -> bool:
    """UniDic gives 早い and 速い one lemma too, so that alone does not make two spellings one word."""
    own, others = set(kanji_of(word.text)), set(kanji_of(other.spelling))
    return not others or (other.lemma == word.lemma and bool(not own or own & others))


def choices_at(document: Document, offset: int) -> WordChoices | None:
    """The word at an offset of the source, with its homophones. Raises `ModelError` if a model is damaged."""
    if not (at := document.at(offset)) or not (found := at[0].paragraph.word_at(at[1])):
        return None
    sentence, word = found
    if word.is_punctuation or not word.lemma:
        return None
    use = Use(at[0], Span.of(word))
    is_in_tail = sentence.words.index(word) in function_words(sentence.words)
    entries = [] if is_in_tail else [entry for entry in homophones(word) if entry.frequency]
    variants = [entry.spelling for entry in entries if _is_variant(word, entry) and not is_katakana(entry.spelling)]
    counts = {entry.spelling: entry.frequency for entry in entries if not _is_variant(word, entry)}
    least = max(_RARE, max(counts.values(), default=0) / _RARER_BY)
    before, after = sentence.text[: word.start - sentence.start], sentence.text[word.end - sentence.start :]
    spellings = by_context(before, word.text, after, [*counts][: 2 * _MOST])
    spellings.sort(key=lambda spelling: counts[spelling] < least)

    def choice(spelling: str) -> Choice:
        sense = lexicon().sense(dictionary_form(spelling, word.text, word.base))
        return Choice(spelling, document.rewrite(use, spelling), sense, counts[spelling] >= least)

    listed = [*map(choice, spellings[:_MOST])]
    return WordChoices(use.source, word.text, word.reading, word.pos, lexicon().sense(word.base), listed, variants)
