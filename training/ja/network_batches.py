"""What the network learns from: batches of miswritten sentences, each word labelled with its slip."""

import random
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

import numpy as np

from analysis.ja.statistics.edits import KANA_NUMBER, OTHER, Slip
from analysis.ja.statistics.tokens import Token, tokenize
from analysis.ja.statistics.vocabulary import Vocabulary
from analysis.models.store import Array
from analysis.script import has_kanji
from training.ja import miswriting, mixture, tokenized
from training.ja.miswriting import Error, Miswriter

BATCH_WORDS = 2560
LONGEST = 90
_WORDS_PER_ERROR = 17
_CLEAN_SHARE = 0.15


def sentences(work: Path, rng: random.Random) -> Iterator[tuple[str, list[Token]]]:
    """The training sentences with their sources, mixed by weight and shuffled, pass after pass."""
    sources, shuffler = list(tokenized.read(work)), np.random.default_rng(rng.getrandbits(32))
    ends = [np.flatnonzero(np.append(0, source.words) == 0) for source in sources]
    while True:
        chosen = [
            np.resize(shuffler.permutation(len(own) - 1), round((len(own) - 1) * mixture.weight(source.name)))
            for source, own in zip(sources, ends, strict=True)
        ]
        owners, numbers = np.repeat(np.arange(len(sources)), list(map(len, chosen))), np.concatenate(chosen)
        for n in shuffler.permutation(len(numbers)):
            source, (start, end) = sources[owners[n]], ends[owners[n]][numbers[n] : numbers[n] + 2]
            yield source.name, list(map(source.types.__getitem__, source.words[start : end - 1].tolist()))


def _as_written(words: list[Token], rng: random.Random) -> list[Token]:
    """The corpus has little but whole sentences; documents also have headings, list items and table cells."""
    chance = rng.random()
    if chance < 0.07 and words[-1].text == "。":
        return words[:-1]
    if chance < 0.11:
        ends = [n for n in range(1, len(words)) if words[n].pos == "助詞" and words[n - 1].pos in ("名詞", "接尾辞")]
        if ends:
            end = rng.choice(ends)
            return words[max((n + 1 for n in range(end) if words[n].text == "、"), default=0) : end]
    return words


def labels_of(text: str, errors: list[Error], words: list[Token]) -> Array:
    """For the two ends and each word between them: its slip, and the kana to add, remove or put in its place."""
    labels = np.zeros((len(words) + 2, 2), np.int32)
    starts = list(accumulate((len(word.text) for word in words), initial=0))
    shift = 0
    for start, end, typed in errors:
        meant, at = text[start:end], start + shift
        shift += len(typed) - len(meant)
        first = bisect_right(starts, at)
        last = max(first, bisect_right(starts, at + len(typed) - 1))
        if not typed:
            slip = Slip.MISSING_BEFORE if starts[first - 1] == at else Slip.MISSING_INSIDE
        elif not meant:
            slip = Slip.EXTRA
        elif has_kanji(typed):
            slip = Slip.CONVERSION
        else:
            slip = Slip.WRONG if len(typed) == 1 else Slip.SWAPPED
        labels[first : last + 1] = slip, KANA_NUMBER.get(meant or typed, OTHER)
    return labels


def batches(work: Path, miswriter: Miswriter, vocabulary: Vocabulary) -> Iterator[Array]:
    """Arrays of sentence, word and column: four embedding rows and two labels. No sentence needs padding."""
    rng = miswriter.rng
    waiting: dict[int, list[Array]] = defaultdict(list)
    for source, words in sentences(work, rng):
        if not 1 < len(words) <= LONGEST:
            continue
        words = _as_written(words, rng)
        text = "".join(word.text for word in words)
        count = 0 if rng.random() < _CLEAN_SHARE else int(len(words) / _WORDS_PER_ERROR + rng.random())
        errors = miswriter.errors(words, count, casual=mixture.is_casual(source))
        words = tokenize(miswriting.apply(text, errors))[0] if errors else words
        batch = waiting[len(words)]
        batch.append(np.hstack([vocabulary.encode(words), labels_of(text, errors, words)]))
        if len(batch) * (len(words) + 2) >= BATCH_WORDS:
            yield np.stack(waiting.pop(len(words)))
