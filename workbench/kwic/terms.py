"""Key terms as keywords."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping

from analysis.document import Document
from analysis.ja.terms import term_words
from analysis.structure import Paragraph
from workbench.kwic.keywords import Entry, Headword, phrase
from workbench.terms import key_terms


def term_entries(
    documents: Mapping[str, Document], level: int
) -> tuple[dict[str, int], Callable[[Paragraph], Iterable[Entry]]]:
    """The level of each term by its key, and where they stand in a paragraph."""
    terms = [term for term in key_terms(documents) if term.level >= level]
    levels = {term.key: term.level for term in terms}
    places: dict[Paragraph, set[Entry]] = defaultdict(set)
    for term in terms:
        headword = Headword(term.spelling, term.reading, term.key, False)
        for _, use, sentence in term.occurrences:
            places[use.placed.paragraph].add(Entry(*use.span, term.reading, headword, sentence))

    def entries(paragraph: Paragraph) -> Iterator[Entry]:
        if paragraph.language == "ja":
            yield from (phrase(sentence, words) for sentence, words in term_words(paragraph, levels))
            return
        done = 0
        for entry in sorted(places[paragraph], key=lambda entry: (entry.start, -entry.end)):
            if entry.start >= done:
                done = entry.end
                yield entry

    return levels, entries
