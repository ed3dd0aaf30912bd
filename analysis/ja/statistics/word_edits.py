"""Proposing other words: other conversions of the same or a near reading, and the network's own guesses."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

import numpy as np

from analysis.ja.keyboard import romaji
from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.edits import Kind, Slip, one_apart
from analysis.ja.statistics.lexicon import NAME, Lexicon
from analysis.ja.statistics.proposals import Proposal
from analysis.ja.statistics.tokens import Token
from analysis.models.store import Array
from analysis.script import has_japanese, has_kanji, is_hiragana, kanji_of, shares_kanji

# Log probabilities of a conversion error, above which several words are read together, and cut anew.
_JOINING, _RECUTTING = -1.2, -0.4
_HOMOPHONES, _GUESSES = 7, 25
_LEAST_GUESS = -7.0

_keys = lru_cache(maxsize=10_000)(romaji)


def _readings(lexicon: Lexicon, words: Sequence[Token]) -> list[str]:
    """What may have been typed: the tagger's reading of a wrong kanji is often not the one it was converted from."""
    each = [dict.fromkeys((word.reading, *lexicon.spelled(word.text).readings[:4])) for word in words]
    return ["".join(parts) for parts in product(*each)][:6]


@lru_cache(maxsize=2_000)
def _homophones(lexicon: Lexicon, word: Token) -> list[tuple[str, Kind]]:
    return list(_conversions(lexicon, [word], recut=False))


def _conversions(lexicon: Lexicon, words: Sequence[Token], *, recut: bool) -> Iterator[tuple[str, Kind]]:
    text = "".join(word.text for word in words)
    # A single kanji may be part of a word that the tagger could not see, and its own count says little.
    most = _HOMOPHONES * (2 if len(text) == 1 else 1)
    for reading in _readings(lexicon, words):
        entries = lexicon.read_as(reading)
        own = {entry.lemma for entry in entries if entry.spelling == text}
        for entry in [entry for entry in entries if entry.pos != NAME and entry.spelling != text][:most]:
            # The same word with less of it in kanji is a matter of style.
            if not shares_kanji(entry.spelling, text) and (has_kanji(entry.spelling) or entry.lemma not in own):
                yield entry.spelling, Kind.HOMOPHONE if len(words) == 1 else Kind.BOUNDARY
        if not recut:
            continue
        if is_hiragana(reading) and not any(entry.spelling == reading for entry in entries):
            yield reading, Kind.BOUNDARY
        for cut in range(1, len(reading)):
            for a, b in product(lexicon.common(reading[:cut]), lexicon.common(reading[cut:])):
                if a != words[0].text and b != words[-1].text and not set(kanji_of(a + b)) <= set(text):
                    yield a + b, Kind.BOUNDARY


def _spans(words: Sequence[Token], n: int, longest: int) -> Iterator[tuple[int, int]]:
    for length in range(1, longest + 1):
        for start in range(max(0, n - length + 1), min(n, len(words) - length) + 1):
            if all(has_japanese(word.text) for word in words[start : start + length]):
                yield start, start + length


def conversions(batch: Batch, rows: Array) -> Iterator[Proposal]:
    lexicon = batch.models.lexicon
    for row, sentence, n in batch.places(rows):
        words, bounds, origin = batch.tokens[sentence], batch.bounds[sentence], batch.origins[sentence]
        if n == len(words) or not has_kanji(words[n].text):
            continue
        prior = float(batch.reading.slips[row, Slip.CONVERSION])
        for start, end in _spans(words, n, 3 if prior > _RECUTTING else 2 if prior > _JOINING else 1):
            recut = prior > _RECUTTING and end - start < 3
            alone = end - start == 1 and not recut
            for spelling, kind in (
                _homophones(lexicon, words[n]) if alone else _conversions(lexicon, words[start:end], recut=recut)
            ):
                yield origin + bounds[start], origin + bounds[end], spelling, kind, row, prior


def _resemblance(text: str, keys: str, guess: str, guessed_keys: str) -> Kind | None:
    if keys == guessed_keys:
        return None
    if one_apart(keys, guessed_keys):
        return Kind.NEAR_READING
    return Kind.NEAR_SPELLING if len(guess) > 1 and one_apart(text, guess) else None


def guesses(batch: Batch, rows: Array) -> Iterator[Proposal]:
    """Of the words that the network expects in the place of some kanji, those that resemble what stands there."""
    blanks = [
        (row, sentence, start, end)
        for row, sentence, n in batch.places(rows)
        for start, end in _spans(batch.tokens[sentence], n, 2)
        if has_kanji("".join(batch.words[sentence][start:end]))
    ]
    if not blanks:
        return
    network, known = batch.models.network, batch.models.network.vocabulary
    _, sentences, starts, ends = np.array(blanks).T
    first = batch.reading.starts[sentences]
    vectors = network.blanks(batch.reading.sides, first + starts - 1, first + ends)
    for (row, sentence, start, end), numbers in zip(blanks, network.guesses(vectors, _LEAST_GUESS), strict=True):
        words, bounds, origin = batch.tokens[sentence][start:end], batch.bounds[sentence], batch.origins[sentence]
        text, reading = "".join(word.text for word in words), "".join(word.reading for word in words)
        keys, prior = _keys(reading), float(batch.reading.slips[row, 1:].max())
        for number in numbers[:_GUESSES].tolist():
            guess = known.words[number]
            kind = _resemblance(text, keys, guess, _keys(known.readings[number]))
            if kind and guess != text and has_japanese(guess) and len(reading) > 1:
                yield origin + bounds[start], origin + bounds[end], guess, kind, row, prior
