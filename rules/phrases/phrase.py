"""One rule: a pattern W between contexts L and R, its corrections C and its explanation E."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from analysis.ja.inflection import inflected
from analysis.span import Span
from rules.finding import Severity, Text
from rules.phrases.line import Line, without_separators
from rules.phrases.pattern import Element, Step, matches, reach

CAPTURE = re.compile(r"\$([UL]?)(\d)")
_INFLECTED = re.compile(r"\{([^{}]+)\}\Z")
_NO_SPACE = re.compile(r" (?=[,.;:!?])|(?<=[\u2e80-\uffef]) (?=[\u2e80-\uffef])")
# A text without periods is one long sentence.
_FARTHEST = 100

Side = Literal["before", "after", "around"]


class Explanation(NamedTuple):
    why: Text | None = None
    ask: Text | None = None
    """The question that decides, where the text alone cannot. It makes the rule conditional."""


class Context(NamedTuple):
    side: Side
    patterns: tuple[tuple[Element, ...], ...]
    required: bool
    within: int | str = 1
    """A number of words, "clause" or "sentence"."""

    def holds(self, line: Line, start: int, end: int) -> bool:
        found = (self.side != "after" and self._is_before(line, start)) or (
            self.side != "before" and self._is_after(line, end)
        )
        return found == self.required

    @property
    def _words(self) -> int:
        return self.within if isinstance(self.within, int) else _FARTHEST

    def _is_after(self, line: Line, end: int) -> bool:
        for place in range(end, min(end + self._words, len(line.folded) + 1)):
            if any(True for pattern in self.patterns for _ in matches(pattern, line, place)):
                return True
            if self.within == "clause" and place < len(line.folded) and line.ends_clause(place):
                break
        return False

    def _is_before(self, line: Line, start: int) -> bool:
        farthest = max(0, start - self._words + 1)
        if self.within == "clause":
            farthest = next((n + 1 for n in reversed(range(farthest, start)) if line.ends_clause(n)), farthest)
        return any(
            farthest <= steps[-1][0] <= start
            for pattern in self.patterns
            for place in range(start, max(0, farthest - reach(pattern)) - 1, -1)
            for steps in matches(pattern, line, place)
        )


class Hit(NamedTuple):
    phrase: "Phrase"
    span: Span
    """What is corrected."""
    whole: Span
    """With the rest of the pattern."""
    candidates: tuple[str, ...]


@dataclass(eq=False, slots=True)
class Phrase:
    source: str
    """The pattern as it was written."""
    elements: tuple[Element, ...]
    marked: slice
    contexts: tuple[Context, ...]
    correct: tuple[str, ...] | None
    """None where the pattern's own spelling is the correction."""
    explanation: Explanation
    only: str
    """"case", "separators" or "split" if no other difference is this rule's business."""
    by_character: bool
    safe: bool
    severity: Severity | None
    language: str
    wrong: tuple[str, ...]
    right: tuple[str, ...]
    file: str
    line: int

    def hit(self, line: Line, start: int) -> Hit | None:
        for steps in matches(self.elements, line, start):
            places = [start, *(end for end, _ in steps)]
            first, last = places[self.marked.start], places[self.marked.stop]
            if first == last:
                continue
            span, candidates = self._corrections(line, first, last, steps[self.marked])
            if not self._is_wrong(line, first, span.cut(line.sentence.prose.text), candidates):
                return None
            if all(context.holds(line, start, places[-1]) for context in self.contexts):
                whole = line.span(start, places[-1])
                return Hit(self, span, Span(whole.start, max(whole.end, span.end)), candidates)
        return None

    def _corrections(self, line: Line, first: int, last: int, steps: tuple[Step, ...]) -> tuple[Span, tuple[str, ...]]:
        span = line.span(first, last)
        if self.correct is None:
            texts = [_NO_SPACE.sub("", " ".join(" ".join(form.spelled for _, form in steps).split()))]
        else:
            captures = [capture for _, form in steps for capture in form.captures]
            texts = [corrected(correct, captures) for correct in self.correct]
        if any(map(_INFLECTED.search, texts)):
            span, texts = _with_inflection(line, span, last, texts)
        word = line.words[first].text
        if word[0].isupper() and not word[1:].isupper() and line.may_be_capital(first):
            # A name such as iPhone stays as it is.
            texts = [text[0].upper() + text[1:] if text.partition(" ")[0].islower() else text for text in texts]
        return span, tuple(dict.fromkeys(texts))

    def _is_wrong(self, line: Line, first: int, written: str, candidates: tuple[str, ...]) -> bool:
        written = " ".join(written.replace("\u00ad", "").split())
        if written in candidates:
            return False
        if not candidates:
            return True
        best = candidates[0]
        if self.only == "case":
            return written.lower() == best.lower()
        if self.only == "split":
            return _joints(written) > _joints(best)
        if self.only == "separators":
            # "ob eine" is no way of writing O-Beine.
            ours, theirs = _joints(best), _joints(written)
            return without_separators(written) == without_separators(best) and (ours <= theirs or theirs <= ours)
        # Several words that are right but for a capital on the first are a title.
        return not (" " in written and written == best[:1].upper() + best[1:])


def _joints(text: str) -> set[int]:
    """After how many letters a separator stands."""
    return {len(without_separators(text[:n])) for n, character in enumerate(text) if not without_separators(character)}


def corrected(correct: str, captures: Sequence[str]) -> str:
    """With `$1` filled in; `$U1` starts with a capital and `$L1` without."""

    def capture(reference: re.Match[str]) -> str:
        text = "".join(captures[int(reference[2]) - 1 : int(reference[2])])
        first = text[:1].upper() if reference[1] == "U" else text[:1].lower() if reference[1] else text[:1]
        return first + text[1:]

    return CAPTURE.sub(capture, correct)


def _with_inflection(line: Line, span: Span, last: int, texts: list[str]) -> tuple[Span, list[str]]:
    """`{射る}` at the end of a correction takes the form of the last word matched, and the ending after it."""
    word, following = line.words[last - 1], line.words[last] if last < len(line.words) else None

    def parts(text: str) -> Iterator[str]:
        if not (verb := _INFLECTED.search(text)):
            yield from (text, following.text if following else "")
        else:
            stem, ending = inflected(verb[1], word, following)
            yield from (text[: verb.start()] + stem, ending)

    pairs = [tuple(parts(text)) for text in texts]
    if following and any(ending != following.text for _, ending in pairs):
        return Span(span.start, following.end), [stem + ending for stem, ending in pairs]
    return span, [stem for stem, _ in pairs]
