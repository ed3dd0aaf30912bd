"""Choosing the words and characters that get an embedding of their own."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from analysis.ja.statistics.lexicon import NAME, Lexicon
from analysis.ja.statistics.vocabulary import RIVALS, SHAPES
from analysis.models.store import Array
from analysis.script import has_kanji, kanji_of
from training.ja import mixture, tokenized

_WORDS, _CHARACTERS = 56_000, 3_500


def _text(lines: Iterable[str]) -> Array:
    return np.frombuffer("\n".join(lines).encode(), np.uint8)


def choose(work: Path, lexicon: Lexicon) -> dict[str, Array]:
    """The arrays of a `Vocabulary`."""
    words: Counter[str] = Counter()
    characters: Counter[str] = Counter()
    readings = {}
    for source in tokenized.read(work):
        for token, n in source.counts():
            weighted = round(n * mixture.weight(source.name) * (3 if token.is_name else 10))
            words[token.text] += weighted
            characters.update(dict.fromkeys((token.text[0], token.text[-1]), weighted))
            readings[token.text] = token.reading
    numbers = {word: number for number, (word, _) in enumerate(words.most_common(_WORDS), SHAPES)}
    rivals = np.zeros((SHAPES + len(numbers), RIVALS), np.uint16)
    for word, number in numbers.items():
        known = lexicon.spelled(word).readings
        readings[word] = known[0] if known else readings[word]
        homophones = {
            numbers[entry.spelling]
            for reading in known[:2]
            for entry in lexicon.read_as(reading)
            if entry.spelling in numbers
            and entry.pos != NAME
            and has_kanji(entry.spelling)
            and kanji_of(entry.spelling) != kanji_of(word)
        }
        rivals[number, : len(homophones)] = sorted(homophones)[:RIVALS]
    return {
        "words": _text(numbers),
        "readings": _text(readings[word] for word in numbers),
        "characters": _text(character for character, _ in characters.most_common(_CHARACTERS)),
        "rivals": rivals,
    }
