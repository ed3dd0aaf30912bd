"""A word with its neighbours, for rules that find a place by its characters and then ask about its grammar."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

from analysis.structure import Paragraph, Sentence
from analysis.word import Word

NOTHING = Word(-1, -1, "", "", "", "", "", "", "", "", "", "")
"""What stands beyond either end of a sentence."""

_START = attrgetter("start")


class Window(NamedTuple):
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


def window_at(paragraph: Paragraph, offset: int) -> Window:
    """The word that holds a character of a Japanese paragraph; in the space between sentences, the nearest."""
    sentence = paragraph.sentences[max(0, bisect_right(paragraph.sentences, offset, key=_START) - 1)]
    return Window(sentence, max(0, bisect_right(sentence.words, offset, key=_START) - 1))


def windows(paragraph: Paragraph, pattern: re.Pattern[str]) -> Iterator[tuple[re.Match[str], Window]]:
    """The matches that start where a word does, each with that word."""
    for match in pattern.finditer(paragraph.text):
        window = window_at(paragraph, match.start())
        if window.word.start == match.start():
            yield match, window
