"""A baseline: the findings that a project has today, so that only new ones are reported.

A finding is known by its file, code and words, and by the words on at least one side of it. It stays known when
lines move or the other half of its sentence is rewritten.
"""

import json
import os
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from akaire.checking.report import Entry, Report
from akaire.files.saving import store
from akaire.terminal import CommandError
from rules.catalogue import find_rule

_VERSION = 1
_BESIDE = 8
# Enough to tell places apart, and a long sentence is still known after an edit near its end.
_LONGEST_TEXT = 30


class _Known(NamedTuple):
    path: str
    code: str
    text: str
    before: str
    after: str


def _name(baseline: Path, name: str) -> str:
    """The same on every system, and from any folder."""
    try:
        name = os.path.relpath(Path(name).resolve(), baseline.resolve().parent)
    except ValueError:  # on another drive
        name = str(Path(name).resolve())
    return unicodedata.normalize("NFC", Path(name).as_posix())


def _exists(folder: Path, name: str) -> bool:
    """A name that came from a Mac has its kana decomposed on the disk, in some parts of the path or in all."""
    path = folder
    for part in Path(name).parts:
        path /= part if os.path.lexists(path / part) else unicodedata.normalize("NFD", part)
    return path.exists()


def _known(path: str, entry: Entry) -> _Known:
    before, _, after = entry["context"]
    return _Known(path, entry["code"], entry["text"][:_LONGEST_TEXT], before[-_BESIDE:], after[:_BESIDE])


class Baseline:
    def __init__(self, path: Path, *, must_exist: bool) -> None:
        self._path = path
        self._findings = self._read() if must_exist or path.exists() else []

    def _read(self) -> list[_Known]:
        if self._path.is_char_device():  # It might never end.
            raise CommandError(f"{self._path}: is not a file")
        try:
            saved = json.loads(self._path.read_bytes())
            if saved["version"] != _VERSION:
                raise CommandError(f"{self._path}: written by a newer akaire")
            return [_Known(*(str(finding[key]) for key in _Known._fields)) for finding in saved["findings"]]
        except OSError as error:
            raise CommandError(f"{self._path}: {error.strerror}; --update-baseline writes a baseline") from error
        except (ValueError, LookupError, TypeError) as error:
            raise CommandError(f"{self._path}: is not a baseline file ({error})") from error

    def update(self, reports: Sequence[Report]) -> None:
        """Record the findings of the files that were checked. Those of other files that still exist are kept."""
        checked = {_name(self._path, report.path): report for report in reports if report.checked}
        folder = self._path.parent
        present = {path for path in {known.path for known in self._findings} - set(checked) if _exists(folder, path)}
        kept = [known for known in self._findings if known.path in present]
        found = [_known(path, entry) for path, report in checked.items() for entry in report.entries]
        self._findings = sorted(kept + found)
        lines = ",\n".join(json.dumps(known._asdict(), ensure_ascii=False) for known in self._findings)
        text = f'{{"version": {_VERSION}, "findings": [\n{lines}\n]}}\n'
        store(self._path, text)

    def subtract(self, reports: Sequence[Report]) -> int:
        """Take the known findings out of the reports, and count them."""
        by_file = defaultdict(list)
        for known in self._findings:
            by_file[known.path].append(known)
        total = sum(len(report.entries) for report in reports)
        for report in filter(lambda report: report.entries, reports):
            path = _name(self._path, report.path)
            report.entries = _new(report.entries, path, by_file[path])
        return total - sum(len(report.entries) for report in reports)


def _new(entries: list[Entry], path: str, unused: list[_Known]) -> list[Entry]:
    """Each known finding excuses one entry at most, and the closest matches are made first."""
    views: list[Callable[[_Known], _Known]] = [
        lambda known: known,
        lambda known: known._replace(after=""),
        lambda known: known._replace(before=""),
    ]
    for view in views:
        waiting = defaultdict(list)
        for known in unused:
            waiting[view(known)].append(known)
        entries = [entry for entry in entries if not ((same := waiting[view(_known(path, entry))]) and same.pop())]
        unused = [known for same in waiting.values() for known in same]
    for known in unused:
        if wider := next((entry for entry in entries if _is_within(known, entry)), None):
            entries.remove(wider)
    return entries


@cache
def _former_codes(code: str) -> Sequence[str]:
    return rule.formerly if (rule := find_rule(code)) else ()


def _is_within(known: _Known, entry: Entry) -> bool:
    """Whether it is the same finding as another release gave it: under a former code, or as 題 for 問題."""
    is_redrawn = known.code == entry["code"] and known.text != entry["text"][:_LONGEST_TEXT]
    if not (is_redrawn or known.code in _former_codes(entry["code"])):
        return False
    (before, marked, _), line = entry["context"], "".join(entry["context"])
    starts = range(max(0, len(before) - len(known.text) + 1), len(before + marked))
    return any(
        line[:start][-_BESIDE:] == known.before or line[start + len(known.text) :][:_BESIDE] == known.after
        for start in starts
        if line.startswith(known.text, start)
    )
