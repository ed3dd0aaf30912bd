"""Key terms in any language: what one is, how it is ranked, and how they are found where a term is a plain noun."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from math import log, log2
from typing import NamedTuple

from analysis.document import Document, Use
from analysis.prose import Role
from analysis.span import Span
from analysis.structure import Sentence
from analysis.word import Word

TOP_LEVEL = 5
LEAST_RATIO = 8

_DEFINED_AFTER = re.compile(
    r"[」』”“]?\s*(?:とは|というの[はが]|という|と(?:呼|称|名付|定義|い[いわ]|言)|[（(：:]|[）)]"
    r"|是指|指的是|是一[种種个個]|[，,]即"
    r"|(?:ist|sind) (?:ein|de|di|das)|bezeichnet|bedeutet|versteht man|nennt man|genannt)"
)
_DEFINING_END = re.compile(r"(?:である|です|だ|を(?:指|さ|表|意味)[すし].{0,3}|を[い言][うい].{0,2}|のこと)[。．.]")


class Candidate(NamedTuple):
    key: str
    words: Sequence[Word]
    sentence: Sentence
    whole: bool
    """And not a part of a longer compound."""


class Occurrence(NamedTuple):
    file: str
    use: Use
    sentence: Sentence


class Term(NamedTuple):
    key: str
    spelling: str
    reading: str
    score: float
    level: int
    ratio: float
    """How many times more the text uses it than the corpus does."""
    occurrences: list[Occurrence]

    @property
    def is_compound(self) -> bool:
        return "+" in self.key

    @property
    def first(self) -> Occurrence:
        """Where it first stands in running text: a title only announces it."""
        running = (one for one in self.occurrences if _is_running(one.sentence))
        return next(running, self.occurrences[0])

    @property
    def is_defined(self) -> bool:
        """Whether the paragraph where it first stands reads as if it defined it."""
        first = self.first
        return any(_defines(one) for one in self.occurrences if one.use.placed is first.use.placed)


def _is_running(sentence: Sentence) -> bool:
    return sentence.prose.role is not Role.HEADING and sentence.text.rstrip("」』）) ").endswith(tuple("。．."))


def _defines(occurrence: Occurrence) -> bool:
    sentence = occurrence.sentence
    rest = sentence.text[occurrence.use.span.end - sentence.start :]
    return bool(_DEFINED_AFTER.match(rest) or (rest.lstrip("」』 ").startswith("は") and _DEFINING_END.search(rest)))


def importance(count: int, ratio: float) -> float:
    """Repeats count for less and less: a text that has used a word is likely to use it again."""
    return float(count**0.6 * log(ratio) ** 1.5)


def ranked(terms: Iterable[Term]) -> list[Term]:
    """The most important first. The score halves with every two levels down from the top."""
    ordered = sorted(terms, key=lambda term: -term.score)
    return [term._replace(level=max(1, TOP_LEVEL - int(2 * log2(ordered[0].score / term.score)))) for term in ordered]


def repeated_nouns(
    documents: Mapping[str, Document],
    language: str,
    candidates: Callable[[Sentence], Iterable[Sequence[Word]]],
    usual_share: Callable[[Sequence[Word]], float],
) -> list[Term]:
    """The candidates that are used twice or more, and far more than their usual share of a text's words."""
    found: dict[str, list[tuple[Occurrence, Sequence[Word]]]] = defaultdict(list)
    length = 0
    for file, document in documents.items():
        for placed in document.paragraphs:
            for sentence in placed.paragraph.sentences if placed.paragraph.language == language else ():
                length += sum(not word.is_punctuation for word in sentence.words)
                for words in candidates(sentence):
                    key = "+".join(word.lemma or word.text for word in words)
                    found[key].append((Occurrence(file, Use(placed, Span.over(words)), sentence), words))
    terms = []
    for key, uses in found.items():
        words = uses[0][1]
        if len(uses) > 1 and (ratio := len(uses) / (length * usual_share(words))) >= LEAST_RATIO:
            spelling = Counter("".join(word.base for word in one) for _, one in uses).most_common(1)[0][0]
            reading, places = " ".join(word.reading for word in words), [place for place, _ in uses]
            terms.append(Term(key, spelling, reading, importance(len(uses), ratio), 0, ratio, places))
    return ranked(terms)
