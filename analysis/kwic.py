"""Key words in context: the index in reading order, so that homophones and variants stand side by side."""

from collections.abc import Iterator
from typing import NamedTuple

from analysis.document import Document
from analysis.index import Keyword
from analysis.prose import OPAQUE
from analysis.span import Span
from analysis.structure import Paragraph

_CONTEXT = 20
_SHOWN = str.maketrans({OPAQUE: "□", "\n": " ", "\t": " "})


class Row(NamedTuple):
    keyword: str
    reading: str
    left: str
    right: str
    span: Span
    """In the source."""


def content_words(paragraph: Paragraph) -> Iterator[Keyword]:
    """The facet of the content words in the heads of bunsetsu, by reading."""
    for sentence in paragraph.sentences:
        for bunsetsu in sentence.bunsetsu:
            for word in bunsetsu.head.words:
                if word.is_content and word.subpos != "数詞" and word.lemma != "為る":
                    yield Keyword(word.reading.casefold(), word.text, Span.of(word))


def rows(document: Document) -> list[Row]:
    shelf = document.index.shelf(content_words)
    found = []
    for placed in document.paragraphs:
        text = placed.paragraph.text.translate(_SHOWN)
        for reading, spelling, span in shelf.keywords(placed.paragraph):
            left, right = text[max(0, span.start - _CONTEXT) : span.start], text[span.end : span.end + _CONTEXT]
            found.append(Row(spelling, reading, left, right, placed.source(span)))
    return sorted(found, key=lambda row: (row.reading.isascii(), row.reading, row.keyword))
