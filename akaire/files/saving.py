"""Saving files for a command, which fails with the cause if it cannot."""

from collections.abc import Iterable

from akaire.terminal import CommandError
from proofreader import saving


def save_all(files: Iterable[tuple[str, bytes, bytes | None]]) -> None:
    try:
        saving.save_all(files)
    except saving.SaveError as error:
        raise CommandError(str(error)) from error


def save(name: str, data: bytes, expected: bytes | None = None) -> None:
    save_all([(name, data, expected)])
