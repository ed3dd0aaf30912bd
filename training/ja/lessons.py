"""What the network learns from: batches of miswritten sentences, each word labelled with its slip."""

import random
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

import numpy as np

from analysis.ja.script import has_kanji
from analysis.ja.statistics.edits import KANA_NUMBER, OTHER, Slip
from analysis.ja.statistics.folding import fold
from analysis.ja.statistics.tokens import Token, tokenize
from analysis.ja.statistics.vocabulary import Vocabulary
from analysis.models.store import Array
from training import corpus
from training.ja import miswriting, mixture
from training.ja.miswriting import Error, Miswriter

BATCH_WORDS = 2560
_LONGEST = 90
_WORDS_PER_ERROR = 17
_CLEAN_SHARE = 0.15


def sentences(folder: Path, rng: random.Random) -> Iterator[str]:
    """The training sentences, mixed by weight and shuffled, pass after pass."""
    sources = {
        name: [sentence for document in corpus.documents(path, held_out=False) for sentence in document]
        for name, path in corpus.sources(folder).items()
    }
    while True:
        mixed: list[str] = []
        for name, lines in sources.items():
            whole, share = divmod(mixture.weight(name), 1)
            mixed += lines * int(whole) + rng.sample(lines, round(share * len(lines)))
        rng.shuffle(mixed)
        yield from mixed


def _as_written(words: list[Token], rng: random.Random) -> list[Token]:
    """The corpus has whole sentences only; documents also have headings, list items and table cells."""
    chance = rng.random()
    if chance < 0.07 and words[-1].text == "。":
        return words[:-1]
    if chance < 0.14:
        ends = [n for n in range(1, len(words)) if words[n].pos == "助詞" and words[n - 1].pos in ("名詞", "接尾辞")]
        if ends:
            end = rng.choice(ends)
            return words[max((n + 1 for n in range(end) if words[n].text == "、"), default=0) : end]
    return words


def _labels(text: str, errors: list[Error], words: list[Token]) -> Array:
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


def batches(folder: Path, miswriter: Miswriter, vocabulary: Vocabulary) -> Iterator[Array]:
    """Arrays of sentence, word and column: four embedding rows and two labels. No sentence needs padding."""
    rng = miswriter.rng
    waiting: dict[int, list[Array]] = defaultdict(list)
    for sentence in sentences(folder, rng):
        words = tokenize(fold(sentence))[0]
        if not 1 < len(words) <= _LONGEST:
            continue
        words = _as_written(words, rng)
        text = "".join(word.text for word in words)
        count = 0 if rng.random() < _CLEAN_SHARE else int(len(words) / _WORDS_PER_ERROR + rng.random())
        errors = miswriter.errors(words, count)
        words = tokenize(miswriting.apply(text, errors))[0]
        batch = waiting[len(words)]
        batch.append(np.hstack([vocabulary.encode(words), _labels(text, errors, words)]))
        if len(batch) * (len(words) + 2) >= BATCH_WORDS:
            yield np.stack(waiting.pop(len(words)))
