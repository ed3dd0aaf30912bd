"""Where a review stands. Each answer is written to disk at once, so that no way of leaving loses one."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from akaire.checking.file import Checker, Options
from akaire.checking.fixing import edited
from akaire.files import saving, sources
from akaire.files.sources import Source
from akaire.files.splicing import Edit
from akaire.terminal import CommandError
from analysis.limits import LimitError
from proofreader.dismissals import dismissal_of, store, word_lists
from proofreader.draft import Draft, Result
from proofreader.mark import Mark


@dataclass(frozen=True)
class _Position:
    file: int
    skipped: frozenset[tuple[str, int]] = frozenset()
    """The findings of that file that were passed over, by code and start."""

    def after(self, edits: Sequence[Edit]) -> "_Position":
        def moved(start: int) -> int:
            return start + sum(len(new) - (span.end - span.start) for span, new in edits if span.end <= start)

        return replace(self, skipped=frozenset((code, moved(start)) for code, start in self.skipped))


class _Answer(NamedTuple):
    kind: str
    places: int
    position: _Position
    """Where the walk stood before it."""
    file: Path | None = None
    """The one that was written."""
    undo: Callable[[], object] = lambda: None


class Walk:
    """What fails to be written raises `CommandError` or `WriteError`, and the walk stays where it is."""

    source: Source
    result: Result

    def __init__(self, options: Options, counts: dict[str, int]) -> None:
        """`counts` has the files in order, each with the number of findings that it is expected to have."""
        self._options, self._names, self._counts = options, [*counts], [*counts.values()]
        self._checker = Checker(options)
        self._draft: tuple[str, Draft] | None = None
        self._answers: list[_Answer] = []
        self._position = _Position(0)
        self.waiting: list[Mark] = []
        """This file's findings that are still to be answered. The first is on show; with none, the walk is over."""
        self.failures: list[str] = []
        self.refresh()

    @property
    def left(self) -> int:
        return len(self.waiting) + sum(self._counts[self._position.file + 1 :])

    @property
    def can_undo(self) -> bool:
        return bool(self._answers)

    @property
    def tally(self) -> Counter[str]:
        """The findings that were `corrected`, `dismissed`, `listed` and `skipped`."""
        return Counter(answer.kind for answer in self._answers for _ in range(answer.places))

    @property
    def written(self) -> list[Path]:
        return [*dict.fromkeys(answer.file for answer in self._answers if answer.file)]

    def refresh(self) -> None:
        """Find the next finding, in the files as they now are on disk."""
        self.waiting = []
        while self._position.file < len(self._names):
            name, skipped = self._names[self._position.file], self._position.skipped
            try:
                self._check(name)
                self.waiting = [mark for mark in self.result.marks if (mark.code, mark.span.start) not in skipped]
            except (CommandError, LimitError) as error:
                self.failures.append(str(error) if isinstance(error, CommandError) else f"{name}: {error}")
            if self.waiting:
                return
            self._counts[self._position.file] = 0
            self._position = _Position(self._position.file + 1)

    def skip(self) -> None:
        mark, position = self.waiting[0], self._position
        self._position = replace(position, skipped=position.skipped | {(mark.code, mark.span.start)})
        self._answered(_Answer("skipped", 1, position))

    def correct(self, edits: Sequence[Edit]) -> None:
        old, new, position = self.source, edited(self.source, edits), self._position
        saving.save(old.name, new.data, expected=old.data)
        self._position = position.after(edits)
        undo = partial(saving.save, old.name, old.data, expected=new.data)
        self._answered(_Answer("corrected", len(edits), position, Path(old.name), undo))

    def dismiss(self) -> Path:
        if not (dismissal := dismissal_of(self.result.document, self.waiting[0], self.result.marks)):
            raise CommandError("this finding is about no words, so it cannot be dismissed")
        record = store.add(Path(self.source.name), dismissal, [Path.cwd()])
        self._answered(_Answer("dismissed", 1, self._position, record.file, partial(store.remove, [record])))
        return record.file

    def list_word(self, word: str, word_list: str) -> Path:
        settings = None
        if word_list == word_lists.PROJECT:
            folder = Path(self.source.name).absolute().parent
            settings = self._options.config or word_lists.settings_file_for(folder, [Path.cwd()])

        def put(*, listed: bool) -> Path:
            path = word_lists.put(word, settings, listed=listed)
            sources.forget_settings()
            self._checker, self._draft = Checker(self._options), None
            return path

        path = put(listed=True)
        self._answered(_Answer("listed", 1, self._position, path, partial(put, listed=False)))
        return path

    def undo(self) -> None:
        self._answers[-1].undo()
        if self._position.file != self._answers[-1].position.file:
            self._counts[self._position.file] = len(self.waiting)
        self._position = self._answers.pop().position
        self.refresh()

    def _answered(self, answer: _Answer) -> None:
        self._answers.append(answer)
        self.refresh()

    def _check(self, name: str) -> None:
        self.source = sources.read(name, self._options.encoding, self._checker.settings(name))
        # A Word file's markup holds what was read of it, so its draft serves one reading only.
        if not self._draft or self._draft[0] != name or sources.is_docx(name):
            self._draft = name, self._checker.draft(name, self.source.markup, cached=self._options.cached)
        draft = self._draft[1]
        draft.dismissals = sources.dismissals_for(name)
        self.result = draft.check(self.source.text)
