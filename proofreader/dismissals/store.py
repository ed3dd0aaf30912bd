"""`akaire-dismissed.jsonl`, in which a project keeps its dismissals: a version line, then one a line, sorted."""

import hashlib
import json
import os
import unicodedata
from collections.abc import Callable, Collection, Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from proofreader.dismissals import Dismissal
from proofreader.settings import settings_file, writing
from proofreader.settings.settings_file import SettingsFileError
from rules.user.files import FileError, read

FILE_NAME = "akaire-dismissed.jsonl"

_VERSION = 1
# Each line stands alone, so a conflict is always settled by keeping both sides.
_CONFLICT_MARKERS = ("<<<<<<<", "|||||||", "=======", ">>>>>>>")
_FIELDS: dict[str, type] = {"path": str, **Dismissal.__annotations__}


class Record(NamedTuple):
    """A dismissal as it is stored."""

    file: Path
    name: str
    """Of the document, from the folder of `file`, and the same on every system."""
    dismissal: Dismissal

    @property
    def line(self) -> str:
        text = json.dumps({"path": self.name, **self.dismissal._asdict()}, ensure_ascii=False)
        return text.encode(errors="backslashreplace").decode()

    @property
    def id(self) -> str:
        return hashlib.sha256(self.line.encode()).hexdigest()[:7]


def _record(file: Path, line: str) -> Record | None:
    """None for the version line."""
    fields = json.loads(line)
    if isinstance(fields, dict) and "version" in fields:
        if fields["version"] != _VERSION:
            raise ValueError("was written by a newer akaire")
        return None
    if not isinstance(fields, dict) or any(type(fields.get(key)) is not kind for key, kind in _FIELDS.items()):
        raise ValueError(f"is not a dismissal, which has {', '.join(_FIELDS)}")
    return Record(file, fields["path"], Dismissal(*(fields[key] for key in Dismissal._fields)))


@lru_cache(maxsize=8)
def _parsed(file: Path, text: str) -> tuple[Record, ...]:
    records = []
    for number, line in enumerate(text.split("\n"), 1):
        try:
            if line.strip() and not line.startswith(_CONFLICT_MARKERS) and (record := _record(file, line)):
                records.append(record)
        except (json.JSONDecodeError, RecursionError) as error:
            raise SettingsFileError(file, number, "is not a line of JSON; mend it or delete it") from error
        except ValueError as error:
            raise SettingsFileError(file, number, str(error)) from error
    return tuple(dict.fromkeys(records))


def records_in(file: Path) -> tuple[Record, ...]:
    """Raises `SettingsFileError`, as all that read here do. Those that write raise `WriteError`."""
    try:
        return _parsed(file, read(file, []))
    except FileError as error:
        raise SettingsFileError(file, error.line, str(error)) from error


def _up_to_repository(folder: Path) -> Iterator[Path]:
    """What lies above the repository would not be there in CI."""
    for above in (folder, *folder.parents):
        yield above
        if os.path.lexists(above / ".git"):
            return


def files_above(folder: Path) -> list[Path]:
    """Those that may speak of the documents in a folder, the nearest first."""
    files = (above / FILE_NAME for above in _up_to_repository(Path(os.path.realpath(folder))))
    return [file for file in files if os.path.lexists(file)]


def name_in(file: Path, document: Path) -> str:
    return unicodedata.normalize("NFC", Path(os.path.realpath(document)).relative_to(file.parent).as_posix())


def records_of(document: Path) -> list[Record]:
    names = {file: name_in(file, document) for file in files_above(Path(os.path.realpath(document)).parent)}
    return [record for file, name in names.items() for record in records_in(file) if record.name == name]


def dismissals_of(document: Path) -> tuple[Dismissal, ...]:
    return tuple(record.dismissal for record in records_of(document))


def project_folder(folder: Path, roots: Collection[Path]) -> Path:
    """Where a project's files go: beside those it has, else atop the repository, else in one of the open `roots`."""
    chain = list(_up_to_repository(Path(os.path.realpath(folder))))
    settings = settings_file.nearest(chain[0])
    opened = {Path(os.path.realpath(root)) for root in roots}

    def is_top(above: Path) -> bool:
        has_settings = settings is not None and settings.parent == above
        return has_settings or any(os.path.lexists(above / name) for name in (FILE_NAME, ".git"))

    return next(filter(is_top, chain), None) or next((above for above in chain if above in opened), chain[0])


def _change(file: Path, change: Callable[[set[Record]], set[Record]]) -> None:
    def rewritten(text: str) -> str:
        try:
            lines = [record.line for record in change(set(_parsed(file, text)))]
        except SettingsFileError as error:
            raise writing.WriteError(str(error)) from error
        return "\n".join([json.dumps({"version": _VERSION}), *sorted(lines), ""])

    writing.update(file, rewritten)


def add(document: Path, dismissal: Dismissal, roots: Collection[Path]) -> Record:
    file = project_folder(Path(os.path.realpath(document)).parent, roots) / FILE_NAME
    record = Record(file, name_in(file, document), dismissal)
    _change(file, lambda records: records | {record})
    return record


def remove(gone: Collection[Record]) -> None:
    for file in dict.fromkeys(record.file for record in gone):
        _change(file, lambda records: records.difference(gone))
