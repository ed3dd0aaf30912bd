"""Structured text: paragraphs of sentences of bunsetsu of words. Offsets count from the start of the paragraph."""

from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module
from types import ModuleType

from analysis.brackets import bracket_pairs
from analysis.bunsetsu import Bunsetsu
from analysis.language import guess
from analysis.prose import Prose
from analysis.span import Located, Span
from analysis.word import Word

LANGUAGES = ("ja", "de", "zh")
"""Each has a folder in `analysis/`, with `sentences.sentence_spans` and `words.words`, and one in `rules/`."""


@cache
def _part_of(language: str, module: str) -> ModuleType:
    """A language costs nothing until a paragraph is written in it."""
    return import_module(f".{language}.{module}", __package__)


@dataclass(frozen=True, eq=False)
class Sentence:
    start: int
    end: int
    text: str
    words: tuple[Word, ...]
    prose: Prose
    """The paragraph it stands in."""

    @cached_property
    def bunsetsu(self) -> tuple[Bunsetsu, ...]:
        """Only Japanese has them, and other languages are cut as if they were Japanese."""
        found: tuple[Bunsetsu, ...] = _part_of("ja", "bunsetsu").split(self.words)
        return found


@dataclass(frozen=True, eq=False)
class Paragraph:
    prose: Prose
    language: str
    """"ja", "de", "zh", or the empty string for text that is left alone."""

    @cached_property
    def sentences(self) -> tuple[Sentence, ...]:
        if self.language not in LANGUAGES:
            return ()
        words, whole = _part_of(self.language, "words").words, self.text
        texts = ((span, span.cut(whole)) for span in _part_of(self.language, "sentences").sentence_spans(whole))
        return tuple(Sentence(span.start, span.end, text, words(text, span.start), self.prose) for span, text in texts)

    def forget(self) -> None:
        """Free the sentences and words, which are most of a document's memory. They are analysed again if needed."""
        vars(self).pop("sentences", None)

    @property
    def text(self) -> str:
        return self.prose.text

    @cached_property
    def quotations(self) -> tuple[Span, ...]:
        """What stands in 「」 or 『』: dialogue, titles, and words that are mentioned rather than used."""
        return tuple(pair for pair in bracket_pairs(self.text) if self.text[pair.start] in "「『")

    def in_quotation(self, thing: Located) -> bool:
        return any(quotation.covers(thing) for quotation in self.quotations)

    def word_at(self, offset: int) -> tuple[Sentence, Word] | None:
        """The word under a cursor; between two words, the content word if there is one."""
        touching = [
            (sentence, word)
            for sentence in self.sentences
            if sentence.start <= offset <= sentence.end
            for word in sentence.words
            if word.start <= offset <= word.end
        ]
        return max(reversed(touching), key=lambda found: found[1].is_content, default=None)


def analyse(prose: Prose, language: str = "auto") -> Paragraph:
    if language == "auto":
        language = guess(prose.text).language if prose.language is None else prose.language
    paragraph = Paragraph(prose, language)
    _ = paragraph.sentences  # Now, while the caller works in steps, and not when a view first asks.
    return paragraph
