"""Patterns, and how they match a line."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from analysis.word import Word
from rules.phrases.line import Line, without_separators

# No word is longer, and a wildcard on a longer run of letters could take for ever.
_LONGEST_WORD = 64
WILDCARD = re.compile(r"[*?]")


class Form(NamedTuple):
    """What an element stands for at one place."""

    spelled: str
    """As the pattern spells it; as the text does where the pattern leaves it open."""
    captures: tuple[str, ...]


class Anchors(NamedTuple):
    """One of these is in every sentence that an element matches in."""

    texts: tuple[str, ...]
    lemmas: tuple[str, ...]
    whole: bool
    """Whether they begin where the element does."""


class WordTest(NamedTuple):
    passes: Callable[[Word], bool]
    lemmas: tuple[str, ...]
    """If not empty, the word's lemma, base or reading is one of these."""


Step = tuple[int, Form]
_NOTHING = Form("", ())


@dataclass(eq=False)
class Choice:
    """Alternatives for a word, or for several words with or without separators."""

    forms: dict[str, list[Form]] = field(default_factory=dict)
    """By their folded text."""
    wildcards: list[Form] = field(default_factory=list)
    tests: list[WordTest] = field(default_factory=list)
    at_start: bool = False
    at_end: bool = False
    exact: bool = False

    @property
    def is_literal(self) -> bool:
        return not (self.wildcards or self.tests or self.at_start or self.at_end or self.exact)

    @cached_property
    def longest(self) -> int:
        """In characters, and so at most in words."""
        return max(map(len, self.forms), default=1)

    @cached_property
    def _expressions(self) -> list[tuple[re.Pattern[str], Form]]:
        def source(form: Form) -> str:
            return re.escape(without_separators(form.spelled)).replace(r"\*", "(.*)").replace(r"\?", "(.)")

        return [(re.compile(source(form), 0 if self.exact else re.IGNORECASE), form) for form in self.wildcards]

    def anchors(self) -> Anchors | None:
        if self.is_literal:
            return None if "" in self.forms else Anchors(tuple(self.forms), (), True)
        if self.at_start or self.at_end or not all(test.lemmas for test in self.tests):
            return None
        parts = (max(WILDCARD.split(without_separators(form.spelled).lower()), key=len) for form in self.wildcards)
        texts = (*self.forms, *parts)
        lemmas = tuple(lemma for test in self.tests for lemma in test.lemmas)
        return Anchors(texts, lemmas, not self.wildcards) if all(texts) else None

    def steps(self, line: Line, start: int) -> Iterator[Step]:
        """The longest first."""
        folded, found, text = line.folded, [], ""
        for end in range(start, len(folded)) if self.forms else ():
            text += folded[end]
            if len(text) > self.longest:
                break
            if text in self.forms:
                found.append((end + 1, self.forms[text]))
        for end, forms in reversed(found):
            yield from self._spelled(line, start, end, forms)
        if start < len(folded):
            word = line.words[start]
            if self.tests and any(test.passes(word) for test in self.tests):
                yield start + 1, Form(word.text, (word.text,))
            if self.wildcards and len(word.text) <= _LONGEST_WORD:
                yield from self._filled(line, start)
        if "" in self.forms:
            yield start, self.forms[""][0]
        if self.at_start and line.is_first(start):
            yield start, _NOTHING
        if self.at_end and not any(folded[n][0].isalnum() for n in range(start, len(folded))):
            yield start, _NOTHING

    def _spelled(self, line: Line, start: int, end: int, forms: list[Form]) -> Iterator[Step]:
        if not self.exact and len(forms) == 1:
            yield end, forms[0]
            return
        written = " ".join(line.written(start, end).split())
        readings = [written, written[0].lower() + written[1:]] if line.may_be_capital(start) else [written]
        same = next((form for form in forms if form.spelled in readings), None)
        if same or not self.exact:
            yield end, same or forms[0]

    def _filled(self, line: Line, start: int) -> Iterator[Step]:
        word = line.words[start].text
        for expression, form in self._expressions:
            if match := expression.fullmatch(word):
                spelled, *captures = (_fill(text, match) for text in (form.spelled, "\0".join(form.captures)))
                yield start + 1, Form(spelled, tuple(captures[0].split("\0")))
                return


def _fill(text: str, match: re.Match[str]) -> str:
    groups = iter(match.groups())
    return WILDCARD.sub(lambda _: next(groups, ""), text)


class Gap(NamedTuple):
    """Up to `most` words of one clause."""

    most: int
    each: Choice | None

    def steps(self, line: Line, start: int) -> Iterator[Step]:
        """The shortest first."""
        yield start, Form("", ("",))
        for end in range(start, min(start + self.most, len(line.folded))):
            if line.ends_clause(end) or (self.each and all(to != end + 1 for to, _ in self.each.steps(line, end))):
                return
            written = line.written(start, end + 1)
            yield end + 1, Form(written, (written,))


Element = Choice | Gap


def matches(elements: tuple[Element, ...], line: Line, start: int) -> Iterator[tuple[Step, ...]]:
    """Each way to match from a place: for every element, where it ends and what it stands for."""
    if not elements:
        yield ()
        return
    for step in elements[0].steps(line, start):
        for rest in matches(elements[1:], line, step[0]):
            yield step, *rest


def reach(elements: tuple[Element, ...]) -> int:
    """No match covers more words."""
    return sum(element.most if isinstance(element, Gap) else element.longest for element in elements)
