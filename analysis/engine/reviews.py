"""An engine's review of each paragraph, kept for as long as the paragraph is."""

from collections.abc import Callable, Iterable, Sequence
from typing import Generic, TypeVar
from weakref import WeakKeyDictionary

from analysis.engine.reviewer import Reviewer, Verdict
from analysis.span import Span
from analysis.structure import Paragraph

Review = TypeVar("Review")
_Awaited = tuple[Sequence[tuple[Span, str]], Callable[[], dict[str, Verdict]]]


class Reviews(Generic[Verdict, Review]):
    def __init__(
        self,
        reviewer: Reviewer[Verdict],
        sentences: Callable[[Paragraph], Iterable[tuple[Span, str]]],
        assemble: Callable[[Paragraph, list[tuple[Span, Verdict]]], Review],
        unreviewed: Review,
    ) -> None:
        """`sentences` lists what the engine is to read of a paragraph, and `assemble` makes a review of its verdicts.

        A review must not refer to its paragraph, which could then never be freed.
        """
        self.reviewer = reviewer
        self._sentences, self._assemble, self._unreviewed = sentences, assemble, unreviewed
        self._awaited: WeakKeyDictionary[Paragraph, _Awaited[Verdict]] = WeakKeyDictionary()
        self._done: WeakKeyDictionary[Paragraph, Review] = WeakKeyDictionary()

    def prepare(self, paragraphs: Sequence[Paragraph]) -> None:
        """Start on these paragraphs. A block quote is someone else's words, and is left out."""
        own = {one: one.noted(self._sentences, tuple) for one in paragraphs if not one.prose.quoted}
        verdicts = self.reviewer.submit(text for sentences in own.values() for _, text in sentences)
        self._awaited.update({paragraph: (sentences, verdicts) for paragraph, sentences in own.items()})

    def of(self, paragraph: Paragraph) -> Review:
        """`unreviewed` if the paragraph is quoted or in another language, or if the models could not be read."""
        if (review := self._done.get(paragraph)) is not None:
            return review
        if not (awaited := self._awaited.get(paragraph)):
            return self._unreviewed
        sentences, verdicts = awaited
        self._done[paragraph] = review = self._assemble(paragraph, [(at, verdicts()[text]) for at, text in sentences])
        self._awaited.pop(paragraph, None)
        return review
