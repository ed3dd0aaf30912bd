"""A German sentence as its grammar rules see it: each word with all that it could be, and its neighbours.

Nothing is disambiguated. A rule speaks only where every reading that is left agrees.
"""

from collections.abc import Iterator
from functools import lru_cache, reduce
from itertools import pairwise
from operator import or_

from analysis.de.agreement import ANY, cells
from analysis.de.foreign import foreign_spans
from analysis.de.lexicon import Entry, Kind, entries
from analysis.de.word_lists import group, is_closed_class, table
from analysis.prose import OPAQUE
from analysis.span import Span
from analysis.structure import Sentence

_QUOTES = frozenset("„“”\"»«‚‘’'")
_BEFORE_CAPITAL = _QUOTES | frozenset(":.!?–—(")
_VERBS = (Kind.FINITE, Kind.INFINITIVE, Kind.PARTICIPLE, Kind.ZU_INFINITIVE)
# No clause is longer, and a text without punctuation must not cost its length at every word.
_FARTHEST = 60


@lru_cache(maxsize=20_000)
def _determiner_cells(word: str) -> int:
    if word in table("articles"):
        return cells(table("articles")[word])
    for stem in group("determiner-stems"):
        if word.startswith(stem) and (ending := word[len(stem) :]) in table("endings"):
            return cells(table("endings")[ending])
    return 0


class Token:
    """A word, a mark or a foreign stretch. Beyond either end of the sentence stands an empty one."""

    __slots__ = ("after", "before", "end", "entries", "is_capital", "kinds", "lower", "start", "text")

    def __init__(self, text: str, start: int, end: int, *, is_first: bool = False) -> None:
        self.text, self.lower, self.start, self.end = text, text.lower(), start, end
        self.before = self.after = self
        is_closed = is_closed_class(self.lower) or bool(_determiner_cells(self.lower))
        found: tuple[Entry, ...] = entries(text) if text[:1].isupper() and not (is_first and is_closed) else ()
        self.is_capital = text[:1].isupper() and (not is_first or bool(found) or not (is_closed or entries(self.lower)))
        """Whether it has a capital that its place does not explain."""
        if is_first or not self.is_capital:
            # Of the closed classes, only the auxiliaries are verbs: einen is not, and nor is meine here.
            found += tuple(one for one in entries(self.lower) if not is_closed or one.lemma in group("auxiliaries"))
        self.entries = found
        self.kinds = frozenset(entry.kind for entry in found)
        # US-amerikanisch owes its capital to its first part.
        self.is_capital &= not (self.kinds and "-" in text and text.rpartition("-")[2].islower())

    @property
    def is_word(self) -> bool:
        return self.text[:1].isalnum() or self.text == OPAQUE

    @property
    def ends_clause(self) -> bool:
        if self.text == "-":
            return self.before.end < self.start and self.end < self.after.start
        if self.text == ".":
            return not self.after.is_word
        return not self.is_word and not self.is_quote and self.text not in ("%", "/", "€", "&", "+")

    @property
    def is_quote(self) -> bool:
        return self.text in _QUOTES

    @property
    def is_number(self) -> bool:
        return self.text[:1].isdigit()

    @property
    def is_letter(self) -> bool:
        """A variable, as in x-Achse, and no abbreviation."""
        return len(self.text) == 1 and self.text.isalpha() and self.after.text != "."

    @property
    def is_nominal(self) -> bool:
        """A noun, a name, or code in the place of one."""
        return self.is_capital or self.text == OPAQUE or (not self.kinds and any(map(str.isupper, self.text[1:])))

    @property
    def is_verb(self) -> bool:
        return not self.kinds.isdisjoint(_VERBS)

    @property
    def may_be_finite(self) -> bool:
        return Kind.FINITE in self.kinds

    @property
    def is_finite(self) -> bool:
        """And nothing else."""
        return self.kinds == {Kind.FINITE}

    @property
    def is_infinitive(self) -> bool:
        return Kind.INFINITIVE in self.kinds

    @property
    def is_attribute(self) -> bool:
        return Kind.ATTRIBUTE in self.kinds

    @property
    def is_preposition(self) -> bool:
        return self.lower in table("prepositions") or self.lower in group("contractions")

    @property
    def determiner_cells(self) -> int:
        """None are set if it is no determiner."""
        return 0 if self.is_capital and self.lower[:3] != "ihr" else _determiner_cells(self.lower)

    @property
    def noun_cells(self) -> int:
        """None are set if it is no noun that the lexicon knows."""
        return reduce(or_, (entry.cells for entry in self.entries if entry.kind is Kind.NOUN), 0)

    @property
    def governed_cells(self) -> int:
        """Those that the next phrase can have."""
        return cells(table("prepositions")[self.lower]) if self.lower in table("prepositions") else ANY

    def among(self, name: str) -> bool:
        """Whether it is in a group of `grammar.toml`, as it stands."""
        return self.lower in group(name)

    def inflects(self, name: str) -> bool:
        """Whether it is a form of a word in a group."""
        return any(entry.lemma in group(name) for entry in self.entries)

    def is_form_of(self, *lemmas: str) -> bool:
        return any(entry.lemma in lemmas for entry in self.entries)

    def is_kind_of(self, name: str) -> bool:
        """Whether it is a form of a noun in a group, or of a compound that ends in one."""
        nouns = (entry.lemma for entry in self.entries if entry.kind is Kind.NOUN)
        ends = (end for noun in nouns for end in (noun, *(noun[n:].title() for n in range(3, len(noun) - 3))))
        return not group(name).isdisjoint(ends)

    def following(self) -> Iterator["Token"]:
        token = self
        for _ in range(_FARTHEST):
            if not (token := token.after).text:
                return
            yield token

    def preceding(self) -> Iterator["Token"]:
        """The nearest first."""
        token = self
        for _ in range(_FARTHEST):
            if not (token := token.before).text:
                return
            yield token

    def rest_of_clause(self) -> list["Token"]:
        """Up to the next punctuation."""
        return list(_to_punctuation(self.following(), "(", ")"))

    def clause_so_far(self) -> list["Token"]:
        """From the last punctuation, in order."""
        return list(_to_punctuation(self.preceding(), ")", "("))[::-1]


def _to_punctuation(run: Iterator[Token], opening: str, closing: str) -> Iterator[Token]:
    """A clause goes on after a parenthesis."""
    for token in run:
        if token.text == opening:
            next((inner for inner in run if inner.text == closing), None)
        elif token.ends_clause:
            return
        else:
            yield token


def _pieces(sentence: Sentence) -> Iterator[tuple[str, int, int]]:
    foreign = [span.shifted(sentence.start) for span in foreign_spans(sentence.text)]
    done = 0
    for word in sentence.words:
        if word.start >= done and not word.text.isspace():
            end = max((span.end for span in foreign if span.overlaps(Span.of(word))), default=0)
            done = max(end, word.end)
            yield OPAQUE if end else word.text.replace("\u00ad", ""), word.start, done


@lru_cache(maxsize=64)
def tokens(sentence: Sentence) -> tuple[Token, ...]:
    found: list[Token] = []
    has_begun = False
    for text, start, end in _pieces(sentence):
        is_first = not has_begun or found[-1].text in _BEFORE_CAPITAL
        if is_first and sentence.text.startswith((" Sie ", " wir "), end - sentence.start):
            # Lesen Sie is a request, whatever noun there is.
            text = text.lower() if text.endswith("n") and entries(text.lower()) else text
        found.append(Token(text, start, end, is_first=is_first))
        has_begun = has_begun or text[0].isalpha() or text == OPAQUE
    for left, right in pairwise(
        [Token("", sentence.start, sentence.start), *found, Token("", sentence.end, sentence.end)]
    ):
        left.after, right.before = right, left
    return tuple(found)
