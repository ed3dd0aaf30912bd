"""Structured text: paragraphs of sentences of bunsetsu of words. Offsets count from the start of the paragraph."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property
from importlib import import_module
from types import FunctionType, ModuleType
from typing import Any, TypeVar

from analysis.brackets import bracket_pairs
from analysis.bunsetsu import Bunsetsu
from analysis.clause import Clause
from analysis.language import guess
from analysis.prose import Prose
from analysis.span import Located, Span
from analysis.word import Word

T = TypeVar("T")
Notes = dict[str, Any]
"""What functions have found in one paragraph, by their names. It is plain data, and can be kept between runs."""

LANGUAGES = ("ja", "de", "zh")
"""Each has a folder in `analysis/`, with `sentences`, `words` and `terms`, and one in `rules/`."""


@cache
def part_of(language: str, module: str) -> ModuleType:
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
        found: tuple[Bunsetsu, ...] = part_of("ja", "bunsetsu").split(self.words)
        return found

    @property
    def clauses(self) -> tuple[Clause, ...]:
        """Of Japanese. They are not kept, for rules ask about few sentences."""
        found: tuple[Clause, ...] = part_of("ja", "clauses").split(self.bunsetsu)
        return found


@dataclass(frozen=True, eq=False)
class Paragraph:
    prose: Prose
    language: str
    """"ja", "de", "zh", or the empty string for text that is left alone."""
    notes: Notes | None = field(default=None, repr=False)

    @cached_property
    def sentences(self) -> tuple[Sentence, ...]:
        if self.language not in LANGUAGES:
            return ()
        words, whole = part_of(self.language, "words").words, self.text
        texts = ((span, span.cut(whole)) for span in part_of(self.language, "sentences").sentence_spans(whole))
        return tuple(Sentence(span.start, span.end, text, words(text, span.start), self.prose) for span, text in texts)

    def noted(self, read: Callable[["Paragraph"], Any], pack: Callable[[Any], T]) -> T:
        """`pack(read(self))`, from the notes if they have it. `read` must depend on nothing but the paragraph."""
        # The name of a closure, a method or a partial function does not say what it does.
        if self.notes is None or not isinstance(read, FunctionType) or "<" in read.__qualname__:
            return pack(read(self))
        if (name := f"{read.__module__}.{read.__qualname__}") not in self.notes:
            self.notes[name] = pack(read(self))
        found: T = self.notes[name]
        return found

    def forget(self) -> None:
        """Free the sentences and words, which are most of a document's memory. They are analysed again if needed."""
        vars(self).pop("sentences", None)

    @cached_property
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


def analyse(prose: Prose, language: str = "auto", notes: Notes | None = None) -> Paragraph:
    """With the notes of an earlier run, the words wait until something asks for them."""
    if notes:
        return Paragraph(prose, notes["language"], notes)
    if language == "auto":
        language = guess(prose.text).language if prose.language is None else prose.language
    if notes is not None:
        notes["language"] = language
    paragraph = Paragraph(prose, language, notes)
    _ = paragraph.sentences  # Now, while the caller works in steps, and not when a view first asks.
    return paragraph
