"""Saving files for a command, which fails with the cause if it cannot."""

from collections.abc import Iterable
from pathlib import Path

from akaire.terminal import CommandError
from proofreader import saving
from proofreader.paths.boundary import leads_out


def save_all(files: Iterable[tuple[str, bytes, bytes | None]]) -> None:
    try:
        saving.save_all(files)
    except saving.SaveError as error:
        raise CommandError(str(error)) from error


def save(name: str, data: bytes, expected: bytes | None = None) -> None:
    save_all([(name, data, expected)])


def store(path: Path, text: str) -> None:
    """Write a file that the project keeps, such as a baseline."""
    if leads_out(path, path.parent):
        raise CommandError(f"{path}: not written, as it is a link out of the project")
    save(str(path), text.encode(errors="backslashreplace"))
