"""A bunsetsu: a head of content words, a tail of function words, and punctuation."""

from dataclasses import dataclass

from analysis.word import Word


@dataclass(frozen=True, slots=True)
class Part:
    """Words side by side; perhaps none."""

    words: tuple[Word, ...]
    start: int
    end: int

    @property
    def text(self) -> str:
        return "".join(word.text for word in self.words)

    @property
    def reading(self) -> str:
        return "".join(word.reading for word in self.words)


@dataclass(frozen=True, slots=True)
class Bunsetsu(Part):
    head: Part
    """The content words: one, or the words of a compound. An opening bracket is in `words` alone."""
    tail: Part
    punctuation: Part
