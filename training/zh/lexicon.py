"""The dictionary: jieba's words, with their usage in the corpus and their readings from pypinyin."""

from collections import Counter
from collections.abc import Sequence
from functools import cache

import numpy as np

from analysis.models.store import Array
from analysis.zh import lattice
from analysis.zh.alphabet import FIRST_HAN, Alphabet
from analysis.zh.lexicon import READING_BITS, USAGE_STEP
from training.zh import alphabet, references

# The dictionary's rarest entries are full of misspellings, so the corpus must vouch for them.
_TRUSTED, _VOUCHED = 5, 2
_SHARE_OF_DICTIONARY = 0.2
_SAMPLE_ONE_IN = 3
_CHUNK = 500_000


def words_of(text: Array, keys: Array, usage: Array) -> Array:
    """The corpus as words, cut a piece at a time to stay in the processor's cache."""
    ends = np.flatnonzero(text == 0)
    pieces = np.split(text, ends[np.searchsorted(ends, np.arange(_CHUNK, len(text), _CHUNK))])
    return np.concatenate([lattice.best_path(piece, keys, usage).words for piece in pieces])


def _key(symbols: Sequence[int]) -> int:
    return sum(symbol << lattice.SYMBOL_BITS * (lattice.LONGEST_WORD - 1 - n) for n, symbol in enumerate(symbols))


def _readings(forms: Array, keys: Array, symbol_of: dict[str, int], usage: Array) -> dict[str, Array]:
    """A character's readings are its usual one, and those that it has in some word, by the usage of those words."""
    syllable = cache(references.syllable)
    numbers = {key: n for n, key in enumerate(keys.tolist(), len(forms))}
    heard = [Counter(dict.fromkeys(references.character_readings(chr(form))[:1], 1.0)) for form in forms.tolist()]
    phrases = []
    for word, readings in references.word_readings():
        symbols = [symbol_of.get(character, 0) for character in word]
        if len(word) <= lattice.LONGEST_WORD and all(symbols) and (number := numbers.get(_key(symbols))):
            phrases.append((number, symbols, readings))
            for symbol, reading in zip(symbols, readings, strict=True):
                heard[symbol][reading] += float(np.exp(usage[number]))  # type: ignore[assignment]
    kept = [[reading for reading, _ in counts.most_common(2**READING_BITS)] for counts in heard]
    table = np.zeros((len(forms), 2**READING_BITS), "<u2")
    for symbol, readings in enumerate(kept):
        table[symbol, : len(readings)] = [syllable(reading)[0] for reading in readings]
    choices = np.zeros(len(usage), np.uint8)
    for number, symbols, readings in phrases:
        places = (kept[s].index(r) if r in kept[s] else 0 for s, r in zip(symbols, readings, strict=True))
        choices[number] = sum(place << READING_BITS * n for n, place in enumerate(places))
    names = dict(sorted(syllable(reading) for readings in kept for reading in readings))
    return {
        "readings": table,
        "choices": choices,
        "syllables": np.array(list(names), "<u2"),
        "pinyin": np.frombuffer(" ".join(names.values()).encode(), np.uint8),
    }


def _naming(entries: Sequence[tuple[list[int], references.Entry]], size: int) -> Array:
    counts = np.zeros((size, 2))
    for symbols, entry in entries:
        if entry.tag.startswith("nr") and len(symbols) > 1:
            counts[symbols[0], 0] += 1
            counts[symbols[1:], 1] += 1
    return np.round(8 * np.log1p(counts)).astype(np.uint8)


def build(sentences: Sequence[str]) -> dict[str, Array]:
    arrays = alphabet.build(sentences)
    letters = Alphabet(arrays)
    symbol_of = dict(zip(map(chr, arrays["characters"].tolist()), arrays["symbols"].tolist(), strict=True))
    spelled = (([symbol_of.get(c, 0) for c in entry.word], entry) for entry in references.dictionary())
    entries = [(symbols, entry) for symbols, entry in spelled if all(symbols) and len(symbols) <= lattice.LONGEST_WORD]
    # Of the entries that fold together, the commonest comes last and stays.
    entries.sort(key=lambda pair: pair[1].uses)
    singles = {symbols[0]: entry for symbols, entry in entries if len(symbols) == 1}
    longer = dict(sorted({_key(symbols): entry for symbols, entry in entries if len(symbols) > 1}.items()))
    unlisted = references.Entry("", 1, "x")
    listed = [*(singles.get(symbol, unlisted) for symbol in range(letters.size)), *longer.values()]
    keys, given = np.array(list(longer), "<i8"), np.array([entry.uses for entry in listed], float)

    text = letters.fold(sentences[::_SAMPLE_ONE_IN], margin=1).symbols
    used = np.bincount(words_of(text, keys, np.log(given / given.sum()).astype(np.float32)), minlength=len(given))
    kept = (np.arange(len(given)) < letters.size) | (given >= _TRUSTED) | (used >= _VOUCHED)
    usage = np.log((1 - _SHARE_OF_DICTIONARY) * used / used.sum() + _SHARE_OF_DICTIONARY * given / given.sum())[kept]
    keys = keys[kept[letters.size :]]
    # A character alone behaves unlike a longer word of its part of speech.
    tags = [entry.tag + ("1" if n < letters.size else "") for n, entry in enumerate(listed) if kept[n]]
    tags[:FIRST_HAN] = ["x"] * FIRST_HAN
    tag_names, tag_numbers = np.unique(tags, return_inverse=True)
    return arrays | {
        "keys": keys,
        "usage": np.round(usage / USAGE_STEP).astype(np.uint8),
        "frequency": np.log((np.bincount(text, minlength=letters.size) + 0.5) / len(text)).astype("<f4"),
        "tags": tag_numbers.astype(np.uint8),
        "tag_names": np.frombuffer(" ".join(tag_names).encode(), np.uint8),
        "naming": _naming(entries, letters.size),
        **_readings(arrays["simplified"], keys, symbol_of, usage),
    }
