"""`akaire dismissed`."""

import os
import sys
import unicodedata
from argparse import ArgumentParser, Namespace
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from akaire import terminal
from akaire.files import sources
from akaire.terminal import CLEAN, FAILURE, CommandError
from akaire.terminal.language import chosen, say
from analysis.document import Document
from analysis.limits import LimitError
from analysis.lines import Lines
from proofreader.dismissals import store
from proofreader.dismissals.store import Record
from proofreader.settings.settings_file import SettingsFileError
from proofreader.settings.writing import WriteError
from workbench.reading import unchecked_draft
from workbench.remedies import written_to


class _Row(NamedTuple):
    path: str
    line: int
    """0 if the passage is no longer there."""
    record: Record


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", default=["."], metavar="PATH", help="a file or a folder (default: .)")
    add("--format", choices=("text", "json"), default="text", help="default: text")
    add("--undo", action="append", default=[], metavar="ID", help="take back this dismissal; all takes back all")
    add("--prune", action="store_true", help="drop the dismissals whose passage is no longer there")
    sources.add_encoding_argument(parser)


def _files_below(folder: Path) -> Iterator[Path]:
    for parent, folders, files in os.walk(folder):
        folders[:] = sorted(one for one in folders if not one.startswith(".") and one != "node_modules")
        if store.FILE_NAME in files:
            yield Path(parent, store.FILE_NAME)


def _records(name: str) -> list[Record]:
    """Those about a file, which may have been deleted, or about the files in a folder."""
    path = Path(os.path.realpath(name))
    if not path.is_dir():
        if not (records := store.records_of(path)) and not path.exists():
            raise CommandError(f"{name}: No such file or directory")
        return records
    return [
        record
        for file in dict.fromkeys([*store.files_above(path), *_files_below(path)])
        for record in store.records_in(file)
        if not path.is_relative_to(file.parent) or Path(record.name).is_relative_to(store.name_in(file, path))
    ]


def _document_of(record: Record) -> Path:
    """A name that came from a Mac may have its kana decomposed on the disk."""
    path = record.file.parent
    for part in Path(record.name).parts:
        decomposed = path / unicodedata.normalize("NFD", part)
        path = decomposed if os.path.lexists(decomposed) else path / part
    return path


def _read(path: Path, encoding: str | None) -> Document | None:
    if not path.is_file():
        return None
    source = sources.read(str(path), encoding)
    return unchecked_draft(sources.settings_for(str(path)), source.markup).check(source.text).document


def _rows(records: Sequence[Record], encoding: str | None, failures: list[str]) -> Iterator[_Row]:
    by_document = defaultdict(list)
    for record in records:
        by_document[_document_of(record)].append(record)
    for path, own in by_document.items():
        name = str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)
        try:
            document = _read(path, encoding)
        except (CommandError, LimitError) as error:
            failures.append(str(error) if isinstance(error, CommandError) else f"{name}: {error}")
            continue
        lines = Lines(document.source if document else "")
        for record in own:
            use = record.dismissal.place_in(document) if document else None
            yield _Row(name, lines.line(use.source.start) if use else 0, record)


def _as_json(row: _Row) -> dict[str, object]:
    one = row.record.dismissal
    passage = {"before": one.before.lstrip("\n"), "text": one.words, "after": one.after.rstrip("\n")}
    return {"id": row.record.id, "path": row.path, "line": row.line or None, "code": one.code, **passage}


def _as_text(row: _Row) -> str:
    place = f"{row.path}:{row.line}" if row.line else row.path + say(ja="（該当箇所なし）", en=" (gone)")
    return terminal.printable(f"{row.record.id} {place}: {row.record.dismissal.code} {row.record.dismissal.shown}")


def _remove(records: Sequence[Record]) -> None:
    store.remove(records)
    print(
        say(ja=f"{len(records)}件の無視を取り消しました。", en=f"Dismissals taken back: {len(records)}."),
        file=sys.stderr,
    )
    for file in dict.fromkeys(record.file for record in records):
        print(terminal.printable(written_to(file).say(chosen())), file=sys.stderr)


def _run(arguments: Namespace, failures: list[str]) -> None:
    records = [*dict.fromkeys(record for name in arguments.paths for record in _records(name))]
    if unknown := sorted({*arguments.undo} - {"all", *(record.id for record in records)}):
        raise CommandError(f"no dismissal here has the id {unknown[0]}; `akaire dismissed` lists them")
    gone = [record for record in records if {"all", record.id} & {*arguments.undo}]
    if arguments.prune:
        gone += [row.record for row in _rows(records, arguments.encoding, failures) if not row.line]
    if arguments.undo or arguments.prune:
        _remove([*dict.fromkeys(gone)])
        return
    rows = sorted(_rows(records, arguments.encoding, failures))
    if arguments.format == "json":
        print(terminal.json_array(map(_as_json, rows)))
    elif rows:
        print(*map(_as_text, rows), sep="\n")
    elif not failures:
        print(say(ja="無視した指摘はありません。", en="No finding is dismissed."), file=sys.stderr)


def run(arguments: Namespace) -> int:
    failures: list[str] = []
    try:
        _run(arguments, failures)
    except (SettingsFileError, WriteError) as error:
        failures.append(str(error))
    for failure in failures:
        terminal.complain(failure)
    return FAILURE if failures else CLEAN
