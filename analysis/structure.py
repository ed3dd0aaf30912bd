"""Structured text: paragraphs of sentences of bunsetsu of words. Offsets count from the start of the paragraph."""

from dataclasses import dataclass
from functools import cached_property
from importlib import import_module

from analysis.ja import bunsetsu
from analysis.ja.bunsetsu import Bunsetsu
from analysis.ja.sentences import bracket_pairs
from analysis.ja.words import Word
from analysis.language import guess
from analysis.prose import Prose
from analysis.span import Located, Span

LANGUAGES = ("ja", "de", "zh")
"""Each has a folder in `analysis/`, with `sentences.sentence_spans` and `words.words`, and one in `rules/`."""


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
        return bunsetsu.split(self.words)


@dataclass(frozen=True, eq=False)
class Paragraph:
    prose: Prose
    language: str
    """"ja", "de", "zh", or the empty string for text that is left alone."""
    sentences: tuple[Sentence, ...]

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
    if language not in LANGUAGES:
        return Paragraph(prose, language, ())
    # A language costs nothing until a paragraph is written in it.
    spans = import_module(f"analysis.{language}.sentences").sentence_spans(prose.text)
    words = import_module(f"analysis.{language}.words").words
    texts = ((span, span.cut(prose.text)) for span in spans)
    return Paragraph(
        prose,
        language,
        tuple(Sentence(span.start, span.end, text, words(text, span.start), prose) for span, text in texts),
    )
