"""Which characters real writers have typed for which."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from analysis.ja.statistics.batch import CONFUSIONS, Batch, Models, confusion
from analysis.models import store, table
from training.ja.examples import Example, Label


def groups_by_confusion(examples: Sequence[Example]) -> dict[str, set[str]]:
    """Counting authors rather than errors keeps one author's habit from looking like everyone's."""
    groups: dict[str, set[str]] = defaultdict(set)
    for example in examples:
        if example.label is Label.REAL_ERROR:
            groups[confusion(example.text, example.fixed)].add(example.group)
    return groups


def build(groups: dict[str, set[str]], out: Path) -> None:
    store.save(out / CONFUSIONS, table.pack({key: str(len(some)) for key, some in groups.items()}))


class ExampleBatch(Batch):
    """Hides from each example the errors of its own author, as they are hidden from the engine in use."""

    def __init__(self, models: Models, examples: Sequence[Example], groups: dict[str, set[str]]) -> None:
        super().__init__(models, [example.text for example in examples])
        self._exercises, self._groups = examples, groups

    def authors_of(self, key: str, sentence: int) -> int:
        groups = self._groups.get(key, set())
        return len(groups) - (self._exercises[sentence].group in groups)
