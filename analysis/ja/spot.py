"""A word with its neighbours, for rules that find a place by its characters and then ask about its grammar."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

from analysis.ja.words import Word
from analysis.structure import Paragraph, Sentence

NOTHING = Word(-1, -1, "", "", "", "", "", "", "", "", "", "")
"""What stands beyond either end of a sentence."""

_START = attrgetter("start")


class Spot(NamedTuple):
    sentence: Sentence
    number: int

    def near(self, distance: int) -> Word:
        n = self.number + distance
        return self.sentence.words[n] if 0 <= n < len(self.sentence.words) else NOTHING

    @property
    def word(self) -> Word:
        return self.near(0)

    @property
    def before(self) -> Word:
        return self.near(-1)

    @property
    def after(self) -> Word:
        return self.near(1)


def spot_at(paragraph: Paragraph, offset: int) -> Spot:
    """The word that holds a character of a Japanese paragraph; in the space between sentences, the nearest."""
    sentence = paragraph.sentences[max(0, bisect_right(paragraph.sentences, offset, key=_START) - 1)]
    return Spot(sentence, max(0, bisect_right(sentence.words, offset, key=_START) - 1))


def spots(paragraph: Paragraph, pattern: re.Pattern[str]) -> Iterator[tuple[re.Match[str], Spot]]:
    """The matches that start where a word does, each with that word."""
    for match in pattern.finditer(paragraph.text):
        spot = spot_at(paragraph, match.start())
        if spot.word.start == match.start():
            yield match, spot
