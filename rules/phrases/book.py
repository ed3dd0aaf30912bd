"""Many rules, indexed so that a sentence costs the same however many there are."""

from collections.abc import Iterable, Iterator
from operator import attrgetter

import ahocorasick

from analysis.structure import Paragraph, Sentence, analyse
from rules.phrases.line import Line, fold_sentence
from rules.phrases.pattern import Anchors, Choice
from rules.phrases.phrase import Hit, Phrase

_NAMES = attrgetter("lemma"), attrgetter("base")
_READINGS = attrgetter("lemma_reading"), attrgetter("reading")
# A lemma is about as rare as this many letters.
_LEMMA = 2.5
_MOST_JOINED = 50


def _rarity(anchors: Anchors) -> float:
    return min(min(map(len, anchors.texts), default=99), _LEMMA if anchors.lemmas else 99)


def _anchors(phrase: Phrase) -> tuple[Anchors, bool] | None:
    """The rarest thing that the rule needs, and whether the match starts there."""
    found: list[tuple[Anchors, bool]] = []
    follows_literal = False
    for n, element in enumerate(phrase.elements):
        if not isinstance(element, Choice):
            follows_literal = False
        elif follows_literal and element.is_literal and len(found[-1][0].texts) * len(element.forms) <= _MOST_JOINED:
            # Words side by side are far rarer than either of them.
            anchors, starts = found[-1]
            found[-1] = Anchors(tuple([a + b for a in anchors.texts for b in element.forms]), (), True), starts
        elif own := element.anchors():
            found.append((own, n == 0 and own.whole and not own.lemmas))
            follows_literal = element.is_literal
        else:
            follows_literal = False
    if len(found) == 1:
        return found[0]
    # Knowing where to start is worth a letter or two.
    return max(found, key=lambda one: _rarity(one[0]) + 1.2 * one[1], default=None)


class Book:
    def __init__(self, phrases: Iterable[Phrase]) -> None:
        self.phrases = tuple(phrases)
        self._by_lemma: dict[str, list[int]] = {}
        self._everywhere: list[int] = []
        by_text: dict[str, list[tuple[int, bool, bool]]] = {}
        for number, phrase in enumerate(self.phrases):
            if not (chosen := _anchors(phrase)):
                self._everywhere.append(number)
                continue
            anchors, starts = chosen
            for text in anchors.texts:
                by_text.setdefault(text, []).append((number, starts, anchors.whole))
            for lemma in anchors.lemmas:
                self._by_lemma.setdefault(lemma, []).append(number)
        self._names = _NAMES + (_READINGS if any("reading=" in phrase.source for phrase in self.phrases) else ())
        self._texts = ahocorasick.Automaton()
        for text, entries in by_text.items():
            self._texts.add_word(text, (len(text), entries))
        self._texts.make_automaton()

    def hits(self, paragraph: Paragraph) -> Iterator[Hit]:
        # A project's rules hold in any language, so text that is otherwise left alone needs words too.
        sentences = paragraph.sentences or analyse(paragraph.prose, "ja" if paragraph.language else "de").sentences
        for sentence in sentences:
            for hit in self._hits(sentence):
                if hit.phrase.language in ("", paragraph.language):
                    yield hit

    def _hits(self, sentence: Sentence) -> Iterator[Hit]:
        lines: dict[bool, Line] = {}

        def line_for(number: int) -> Line:
            by_character = self.phrases[number].by_character
            if by_character not in lines:
                lines[by_character] = Line(sentence, by_character=by_character)
            return lines[by_character]

        anywhere = set(self._everywhere)
        for name in self._names if self._by_lemma else ():
            for lemma in self._by_lemma.keys() & map(name, sentence.words):
                anywhere.update(self._by_lemma[lemma])
        starts: dict[int, set[int]] = {}
        for last, (length, entries) in self._texts.iter(fold_sentence(sentence.text)) if len(self._texts) else ():
            for number, starts_here, whole in entries:
                places = line_for(number).places
                if whole and not (last + 1 in places and last + 1 - length in places):
                    continue
                if starts_here:
                    starts.setdefault(number, set()).add(places[last + 1 - length])
                else:
                    anywhere.add(number)
        for number in sorted(anywhere | starts.keys()):
            line, done = line_for(number), 0
            for start in range(len(line.folded)) if number in anywhere else sorted(starts[number]):
                if (hit := self.phrases[number].hit(line, start)) and hit.span.start >= done:
                    done = hit.span.end
                    yield hit
