"""All the places of one word, however it is spelled or inflected."""

from collections.abc import Iterator

from analysis.document import Document
from analysis.span import Span
from workbench.kwic.keywords import Headword, entries


def headword_at(document: Document, offset: int) -> Headword | None:
    """The content word at an offset of the source; between two, the later."""
    if not (at := document.at(offset)):
        return None
    touching = [entry for entry in entries(at[0].paragraph, "words") if entry.start <= at[1] <= entry.end]
    return touching[-1].headword if touching else None


def spellings_of(document: Document, headword: Headword) -> Iterator[tuple[Span, str]]:
    """Each place in the source, with the dictionary form of the spelling that it has."""
    for placed in document.paragraphs:
        for start, end, _, other, _ in entries(placed.paragraph, "words"):
            if other.key == headword.key and (other.spelling == headword.spelling or other.is_variant_of(headword)):
                yield placed.source(Span(start, end)), other.spelling
