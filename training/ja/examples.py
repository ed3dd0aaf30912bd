"""What the rankers learn from: real errors, and text that the other models have not seen, with and without errors."""

import random
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property
from pathlib import Path

from analysis.ja.statistics.edits import Edit, shared_prefix
from analysis.ja.statistics.folding import LONGEST, fold
from analysis.ja.statistics.tokens import tokenize
from training import corpus, pairs
from training.ja import alarm_labels, cleaning, miswriting, mixture
from training.ja.miswriting import Miswriter

_SYNTHETIC_SHARE = 0.14
_SENTENCES_A_WEIGHT, _SENTENCES_A_PAIR = 4500, 6
_CONTEXT = 25
FOLDS = 4
AROUND, LABELLED = "around-pairs", "labelled"
"""The origins of the sentences that stand around the real errors, and of the errors that the engine found itself."""


def fold_of(group: str) -> int:
    return zlib.crc32(group.encode()) % FOLDS


class Label(Enum):
    """What is known of an example, and how much it counts. Real errors are few, and are what matters."""

    REAL_ERROR = 2.0
    PUT_IN = 0.4
    TAKEN_FOR_RIGHT = 1.4
    FALSE_ALARM = 2.5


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
    label: Label

    @property
    def fold(self) -> int:
        return fold_of(self.group)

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


def _of_sentence(example: Example, miswriter: Miswriter) -> Iterator[Example]:
    """A sentence as it stands, with its label if an alarm on it was read; and sometimes with an error put in."""
    verdict = alarm_labels.verdict_on(example.text)
    if not verdict:
        yield example
    elif verdict.label == "false":
        yield replace(example, label=Label.FALSE_ALARM)
    elif verdict.label == "real":
        yield replace(example, fixed=verdict.mend(example.text), origin=LABELLED, label=Label.REAL_ERROR)
    if miswriter.rng.random() < _SYNTHETIC_SHARE and not verdict:
        errors = miswriter.errors(tokenize(example.text)[0], 1, casual=mixture.is_casual(example.origin))
        if errors:
            yield replace(example, text=miswriting.apply(example.text, errors), label=Label.PUT_IN)


def _from_pairs(folder: Path, rng: random.Random, kept_out: str) -> Iterator[Example]:
    for path in pairs.training_files(folder):
        real = pairs.read(path)
        seen = {fold(text) for pair in real for text in (pair.text, pair.fixed)}
        for pair in real:
            text, fixed = fold(pair.text), fold(pair.fixed)
            context = tuple(fold(line) for line in f"{pair.before}\n{pair.after}".split("\n") if line.strip())
            if fixed[-20:] in kept_out or text == fixed:
                continue
            yield Example(text, fixed, context, path.name, pair.author, Label.REAL_ERROR)
            yield Example(fixed, fixed, context, path.name, pair.author, Label.TAKEN_FOR_RIGHT)
            fresh = [n for n, line in enumerate(context) if line not in seen]
            for n in rng.sample(fresh, min(len(fresh), _SENTENCES_A_PAIR)):
                seen.add(line := context[n])
                if line[-20:] not in kept_out:
                    yield Example(
                        line, line, context[:n] + context[n + 1 :], AROUND, pair.author, Label.TAKEN_FOR_RIGHT
                    )


def _from_corpus(data: Path, rng: random.Random) -> Iterator[Example]:
    left_out = cleaning.ends_of_pairs(data / "errors")
    for name, path in corpus.sources(data / "corpus").items():
        documents = list(map(tuple, cleaning.documents(path, left_out, held_out=True)))
        places = [(d, n) for d, document in enumerate(documents) for n in range(len(document))]
        # The manuals around the real errors stand in for those of the corpus, whose other pages the models know.
        wanted = _SENTENCES_A_WEIGHT * mixture.weight(name) / (40 if name.startswith("docs") else 1)
        for d, n in rng.sample(places, min(len(places), round(wanted))):
            text, context = documents[d][n], documents[d][max(0, n - _CONTEXT) : n] + documents[d][n + 1 :][:_CONTEXT]
            yield Example(text, text, context, name, f"{name}{d}", Label.TAKEN_FOR_RIGHT)


def examples(data: Path, miswriter: Miswriter, seed: int) -> list[Example]:
    # The manuals of the real errors share some pages with the documents on which false alarms are measured.
    measured = (path.read_text("utf-8") for path in sorted((data / "documents").glob("*")))
    kept_out, rng = "".join(fold(line) for text in measured for line in text.split("\n")), random.Random(seed)
    return [
        one
        for example in (*_from_pairs(data / "errors", rng, kept_out), *_from_corpus(data, rng))
        if 1 < len(example.text) <= LONGEST
        for one in ([example] if example.label is Label.REAL_ERROR else _of_sentence(example, miswriter))
        if one.text
    ]
