"""The corpus as the models learn it: folded, its habitual misconversions mended, the training pairs left out."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from analysis.ja.statistics.folding import fold
from training import corpus, lexical, pairs

# Two sentences that begin or end with this many characters alike are taken for versions of one.
_ALIKE = 22


@cache
def _habitual_errors() -> tuple[re.Pattern[str], list[str]]:
    """Errors so common in published text that a model would learn them as right."""
    rows = lexical.rows(Path(__file__).parent / "data" / "corpus-errors.tsv")
    return re.compile("|".join(f"({row['pattern']})" for row in rows)), [row["mended"] for row in rows]


def mended(sentence: str) -> str:
    pattern, replacements = _habitual_errors()
    return pattern.sub(lambda match: replacements[(match.lastindex or 1) - 1], sentence)


def _ends(folded: str) -> tuple[str, str]:
    return folded[:_ALIKE], folded[-_ALIKE:]


def ends_of_pairs(errors: Path) -> frozenset[str]:
    """What the sentences of the training pairs are known by. The rankers must meet them as new text."""
    real = (pair for path in pairs.training_files(errors) for pair in pairs.read(path))
    return frozenset(end for pair in real for text in (pair.text, pair.fixed) for end in _ends(fold(text)))


def documents(path: Path, left_out: frozenset[str], *, held_out: bool) -> Iterator[list[str]]:
    def cleaned(sentences: Iterable[str]) -> list[str]:
        return [mended(folded) for folded in map(fold, sentences) if folded and left_out.isdisjoint(_ends(folded))]

    return map(cleaned, corpus.documents(path, held_out=held_out))
