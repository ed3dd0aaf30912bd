"""Running the phrase files on a language that does not mark where its words end."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, lru_cache

from analysis.span import Span
from analysis.structure import Paragraph, analyse
from rules.finding import Finding
from rules.phrases.book import Book
from rules.phrases.findings import finding
from rules.phrases.phrase import Hit
from rules.phrases.shipped import files
from rules.zh.phrases.scripts import in_script, simplified

_QUOTES = ("「」", "『』", "“”", "‘’", '""')
_SHORT = 2


@cache
def _book() -> Book:
    return Book(phrase for file in files("zh") for phrase in file.phrases)


def is_mentioned(paragraph: Paragraph, span: Span) -> bool:
    """Alone in quotation marks, a phrase is a pun, a name or an example."""
    return paragraph.text[span.start - 1 : span.start] + paragraph.text[span.end : span.end + 1] in _QUOTES


def _is_chance(paragraph: Paragraph, hit: Hit) -> bool:
    """Whether the characters belong to other words, as 在 does in 现在一次.

    A context may be the start of a longer word, unless the whole match is so short that it needs both its ends.
    """
    firm = hit.whole if hit.whole.end - hit.whole.start <= _SHORT else hit.span
    words = (word for sentence in paragraph.sentences if firm.overlaps(sentence) for word in sentence.words)
    return any(firm.overlaps(word) and not hit.whole.covers(word) and word.subpos != "数詞" for word in words)


def _hits(paragraph: Paragraph) -> Iterator[Hit]:
    text = simplified(paragraph.text)
    folded = paragraph if text == paragraph.text else analyse(paragraph.prose._replace(text=text), "zh")
    for hit in _book().hits(folded):
        # Patterns see through spaces, but one between two characters is there on purpose.
        is_spaced = any(map(str.isspace, text[max(hit.whole.start, hit.span.start - 1) : hit.span.end + 1].strip()))
        is_after_figure = text[hit.whole.start].isascii()
        if (is_after_figure or not is_spaced) and not (_is_chance(folded, hit) or is_mentioned(folded, hit.whole)):
            yield hit._replace(candidates=in_script(paragraph, hit.span, hit.candidates[0]))


@lru_cache(maxsize=1)
def findings(paragraph: Paragraph) -> list[tuple[str, Finding]]:
    """One pass for all the files, each finding with the name of its own."""
    # Where the paragraph leaves the script open, the engine chooses better: it has read the whole document.
    return [
        (hit.phrase.file, replace(finding(hit, paragraph), tentative=len(hit.candidates) > 1))
        for hit in _hits(paragraph)
    ]
