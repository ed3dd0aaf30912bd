"""What the rankers learn from: real errors, and text that the other models have not seen, with and without errors."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from analysis.ja.statistics.edits import Edit, shared_prefix
from analysis.ja.statistics.folding import LONGEST, fold
from analysis.ja.statistics.tokens import tokenize
from training import corpus, pairs
from training.ja import miswriting, mixture
from training.ja.miswriting import Miswriter

# Real errors are few and are what counts, and most text has no error at all.
_REAL_WEIGHT, _SYNTHETIC_WEIGHT, _CLEAN_WEIGHT = 3.0, 0.4, 1.4
_SYNTHETIC_SHARE = 0.35
_SENTENCES_A_WEIGHT, _SENTENCES_A_PAIR = 1500, 7
_CONTEXT = 25


@dataclass(frozen=True)
class Example:
    """Folded sentences. `text` and `fixed` are the same if there is no error."""

    text: str
    fixed: str
    context: tuple[str, ...]
    """Other sentences of the same document."""
    origin: str
    """The file it comes from."""
    group: str
    """Examples of one group share an author, and so are never parted in cross-validation."""
    real: bool

    @property
    def weight(self) -> float:
        return _CLEAN_WEIGHT if self.text == self.fixed else _REAL_WEIGHT if self.real else _SYNTHETIC_WEIGHT

    @cached_property
    def _error(self) -> tuple[int, int]:
        """The stretch in which the error may lie, which is wider where characters repeat."""
        head, tail = shared_prefix(self.text, self.fixed), shared_prefix(self.text[::-1], self.fixed[::-1])
        shorter = min(len(self.text), len(self.fixed))
        return min(head, shorter - tail), len(self.text) - min(tail, shorter - head)

    def is_mended_by(self, edit: Edit) -> bool:
        return edit.applied(self.text) == self.fixed

    def is_touched_by(self, edit: Edit) -> bool:
        return self.text != self.fixed and edit.start <= self._error[1] and self._error[0] <= edit.end


def _made_up(sentence: str, context: tuple[str, ...], origin: str, group: str, miswriter: Miswriter) -> Example:
    errors = miswriter.errors(tokenize(sentence)[0], miswriter.rng.random() < _SYNTHETIC_SHARE)
    return Example(miswriting.apply(sentence, errors), sentence, context, origin, group, real=False)


def _from_pairs(folder: Path, miswriter: Miswriter, kept_out: str) -> Iterator[Example]:
    for path in pairs.training_files(folder):
        real = pairs.read(path)
        seen = {fold(text) for pair in real for text in (pair.text, pair.fixed)}
        for pair in real:
            text, fixed, group = fold(pair.text), fold(pair.fixed), pair.author
            context = tuple(fold(line) for line in f"{pair.before}\n{pair.after}".split("\n") if line.strip())
            if fixed[-20:] in kept_out:
                continue
            yield Example(text, fixed, context, path.stem, group, real=True)
            yield Example(fixed, fixed, context, path.stem, group, real=True)
            fresh = [n for n, line in enumerate(context) if line not in seen and line[-20:] not in kept_out]
            for n in miswriter.rng.sample(fresh, min(len(fresh), _SENTENCES_A_PAIR)):
                seen.add(context[n])
                yield _made_up(context[n], context[:n] + context[n + 1 :], path.stem, group, miswriter)


def _from_corpus(folder: Path, miswriter: Miswriter, rng: random.Random) -> Iterator[Example]:
    for name, path in corpus.sources(folder).items():
        documents = [tuple(map(fold, document)) for document in corpus.documents(path, held_out=True)]
        places = [(d, n) for d, document in enumerate(documents) for n in range(len(document))]
        # The manuals around the real errors stand in for those of the corpus, whose other pages the models know.
        wanted = _SENTENCES_A_WEIGHT * mixture.weight(name) / (20 if name.startswith("docs") else 1)
        for d, n in rng.sample(places, min(len(places), round(wanted))):
            context = documents[d][max(0, n - _CONTEXT) : n] + documents[d][n + 1 : n + 1 + _CONTEXT]
            yield _made_up(documents[d][n], context, name, f"{name}{d}", miswriter)


def examples(data: Path, miswriter: Miswriter) -> list[Example]:
    # The manuals of the real errors share some pages with the documents on which false alarms are measured.
    measured = (path.read_text("utf-8") for path in sorted((data / "documents").glob("*")))
    kept_out = "".join(fold(line) for text in measured for line in text.split("\n"))
    found = [
        *_from_pairs(data / "errors", miswriter, kept_out),
        *_from_corpus(data / "corpus", miswriter, miswriter.rng),
    ]
    return [example for example in found if 1 < len(example.text) <= LONGEST]
