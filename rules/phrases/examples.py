"""Runs the examples that a rule carries."""

from collections.abc import Iterator

from analysis.prose import Prose
from analysis.structure import analyse
from rules.phrases.book import Book
from rules.phrases.file import EDIT, Trouble
from rules.phrases.phrase import Hit, Phrase


def sides(example: str) -> tuple[str, str | None]:
    """A wrong example as it is written, and as it should be if it says so."""
    return EDIT.sub(r"\1", example), EDIT.sub(r"\2", example) if EDIT.search(example) else None


def _corrected(text: str, hits: list[Hit]) -> str:
    for hit in reversed(hits):
        text = text[: hit.span.start] + hit.candidates[0] + text[hit.span.end :] if hit.candidates else text
    return text


def failures(phrase: Phrase) -> Iterator[Trouble]:
    book = Book([phrase])

    def hits(text: str) -> list[Hit]:
        return list(book.hits(analyse(Prose(text), phrase.language or "auto")))

    right = list(phrase.right)
    for wrong, fixed in map(sides, phrase.wrong):
        if not (found := hits(wrong)):
            yield Trouble(phrase.file, phrase.line, f"the wrong example is not found: {wrong}")
        elif fixed is not None and (corrected := _corrected(wrong, found)) != fixed:
            yield Trouble(phrase.file, phrase.line, f"the correction gives “{corrected}”, not “{fixed}”")
        elif fixed is not None:
            right.append(fixed)
    for text in right:
        if found := hits(text):
            marked = found[0].span.cut(text)
            yield Trouble(phrase.file, phrase.line, f"“{marked}” is marked in the right example: {text}")
