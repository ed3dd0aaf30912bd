"""The usage dictionary: for each set of homophones, the words that call for one of them and not for the others.

The files in `data/usage/` explain their own notation.
"""

from functools import cache, cached_property, lru_cache
from pathlib import Path

from analysis.script import HIRAGANA

FILES = tuple(Path(__file__).parent / "data" / "usage" / name for name in ("native.txt", "sino-japanese.txt"))

CASE_PARTICLES = "をがにでとへ"

_OKURIGANA = "".join(map(chr, range(ord(HIRAGANA[0]), ord(HIRAGANA[-1]) + 1)))


class Usage:
    """One word of a set. Its line is parsed when it is first needed."""

    def __init__(self, line: str, rivals: list["Usage"]) -> None:
        name, _, self._cues = line.partition(" | ")
        self.word = name.removesuffix("!")
        self.is_fixed = name.endswith("!")
        """Whether it is a form that does not inflect, which the tagger may cut in two: 始めて."""
        self._set = rivals

    @property
    def rivals(self) -> list["Usage"]:
        return [other for other in self._set if other is not self]

    @cached_property
    def stem(self) -> str:
        """Up to the last kanji."""
        return self.word.rstrip(_OKURIGANA) or self.word

    @cached_property
    def left(self) -> tuple[str, ...]:
        """What may end the text before the word."""
        return self._side("L:")

    @cached_property
    def right(self) -> tuple[str, ...]:
        """What may begin the text after the word, or after the stem of one that inflects."""
        return self._side("R:")

    @cached_property
    def arguments(self) -> tuple[str, ...]:
        """The cues that are a noun and its particle, which other words may part from the verb."""
        return tuple(cue for cue in self.left if len(cue) > 1 and cue[-1] in CASE_PARTICLES)

    @property
    def examples(self) -> list[str]:
        """The word with each of its cues, but for those with a placeholder."""
        stem = self.word if self.is_fixed else self.stem
        uses = [cue + self.word for cue in self.left] + [stem + cue for cue in self.right]
        return [use for use in uses if "0" not in use and "A" not in use]

    def _side(self, mark: str) -> tuple[str, ...]:
        return next((tuple(side.split()[1:]) for side in self._cues.split(" | ") if side.startswith(mark)), ())


@cache
def sets(path: Path) -> list[tuple[str, list[Usage]]]:
    """Each reading with its words."""
    found = []
    for block in path.read_text("utf-8").split("\n# ")[1:]:
        reading, *lines = block.splitlines()
        words: list[Usage] = []
        words += [Usage(line, words) for line in lines if line]
        found.append((reading, words))
    return found


@cache
def _by_word() -> dict[str, list[Usage]]:
    found: dict[str, list[Usage]] = {}
    for path in FILES:
        for _, words in sets(path):
            for usage in words:
                found.setdefault(usage.word, []).append(usage)
    return found


def usages(word: str) -> list[Usage]:
    """Of a word in its dictionary form: one for each of its readings that has homophones."""
    return _by_word().get(word, [])


@lru_cache(maxsize=4_000)
def rival_cues(word: str) -> tuple[tuple[str, ...], tuple[str, ...], tuple[str, ...]]:
    """The `left`, `right` and `arguments` of all the word's homophones together, for a quick first test."""
    rivals = [rival for usage in usages(word) for rival in usage.rivals]
    return (
        tuple(cue for rival in rivals for cue in rival.left),
        tuple(cue for rival in rivals for cue in rival.right),
        tuple(cue for rival in rivals for cue in rival.arguments),
    )
