"""Which characters real writers have typed for which."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from analysis.ja.statistics.batch import CONFUSIONS, Batch, Models, confusion
from analysis.models import store, table
from training.ja.exercises import Exercise


def groups_by_confusion(exercises: Sequence[Exercise]) -> dict[str, set[str]]:
    """Counting authors rather than errors keeps one author's habit from looking like everyone's."""
    groups: dict[str, set[str]] = defaultdict(set)
    for exercise in exercises:
        if exercise.real and exercise.text != exercise.fixed:
            groups[confusion(exercise.text, exercise.fixed)].add(exercise.group)
    return groups


def build(groups: dict[str, set[str]], out: Path) -> None:
    store.save(out / CONFUSIONS, table.pack({key: str(len(some)) for key, some in groups.items()}))


class ExerciseBatch(Batch):
    """Hides from each exercise the errors of its own author, as they are hidden from the engine in use."""

    def __init__(self, models: Models, exercises: Sequence[Exercise], groups: dict[str, set[str]]) -> None:
        super().__init__(models, [exercise.text for exercise in exercises])
        self._exercises, self._groups = exercises, groups

    def authors_of(self, key: str, sentence: int) -> int:
        groups = self._groups.get(key, set())
        return len(groups) - (self._exercises[sentence].group in groups)
