"""The training documents, folded and cut into words once for all the models that count them."""

from array import array
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from itertools import count, repeat
from pathlib import Path

import numpy as np
from tqdm import tqdm

from analysis.ja import mecab
from analysis.ja.statistics.tokens import Token, token
from analysis.models import store
from analysis.models.store import Array
from training import corpus
from training.ja import cleaning

END = Token("", 0, "", "", "", "", "", "", 0)


@dataclass(frozen=True)
class Source:
    name: str
    types: list[Token]
    """The distinct words. The first is `END`, which follows every sentence."""
    words: Array
    """The text, as indexes into `types`."""

    def counts(self) -> Iterator[tuple[Token, int]]:
        return zip(self.types[1:], np.bincount(self.words)[1:].tolist(), strict=True)


def build(data: Path, work: Path) -> None:
    left_out = cleaning.ends_of_pairs(data / "errors")
    paths = sorted(corpus.sources(data / "corpus").items(), key=lambda source: -source[1].stat().st_size)
    with ProcessPoolExecutor() as pool:
        list(tqdm(pool.map(_tokenize, paths, repeat(left_out), repeat(work)), "tokenise", len(paths), unit="file"))


def _tokenize(source: tuple[str, Path], left_out: frozenset[str], work: Path) -> None:
    name, path = source
    numbers: dict[str, int] = defaultdict(count(1).__next__)
    words = array("I")
    for document in cleaning.documents(path, left_out, held_out=False):
        for sentence in document:
            words.extend(map(numbers.__getitem__, mecab.parse(sentence)[0]))
            words.append(0)
    types = np.frombuffer("\n".join(numbers).encode(), np.uint8)
    store.save(work / f"{name}.words", {"types": types, "words": np.array(words, np.uint32)})


def read(work: Path) -> Iterator[Source]:
    for path in sorted(work.glob("*.words")):
        arrays = store.load(path)
        lines = arrays["types"].tobytes().decode().split("\n")
        yield Source(path.stem, [END, *map(token, filter(None, lines))], arrays["words"])
