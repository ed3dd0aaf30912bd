"""Replacing a file so that a kill or a full disk leaves either the old one or the new one."""

import os
import shutil
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path


class SaveError(Exception):
    """The file is as it was. The message names it and the cause."""

    def __init__(self, name: str | Path, cause: str) -> None:
        super().__init__(f"{name}: not written, as {cause}")


def _take_over(path: Path, draft: Path) -> None:
    """Give the draft the file's owner, mode and extended attributes."""
    status = path.stat()
    if hasattr(os, "chown"):
        for owner in (-1, status.st_uid):
            with suppress(PermissionError):
                os.chown(draft, owner, status.st_gid)
    shutil.copystat(path, draft)
    os.utime(draft)


def _refuse_unless_writable(name: str | Path, path: Path) -> None:
    if path.exists() and not path.is_file():
        raise SaveError(name, "it is not a file")
    if path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
        raise SaveError(name, "it is read-only")


def _drafted(path: Path, data: bytes) -> Path:
    handle, name = tempfile.mkstemp(prefix=".akaire-", suffix=".tmp", dir=path.parent)
    draft = Path(name)
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            _take_over(path, draft)
        else:
            os.umask(mask := os.umask(0o077))
            draft.chmod(0o666 & ~mask)
    except BaseException:
        draft.unlink()
        raise
    return draft


def save_all(files: Iterable[tuple[str | Path, bytes, bytes | None]]) -> None:
    """`save` for several. None is replaced until all have been checked and their new bytes are on the disk."""
    drafts: list[tuple[str | Path, Path, Path]] = []
    name: str | Path = ""
    try:
        for name, data, expected in files:
            path = Path(os.path.realpath(name))
            _refuse_unless_writable(name, path)
            drafts.append((name, _drafted(path, data), path))
            if expected is not None and path.read_bytes() != expected:
                raise SaveError(name, "it changed while it was being checked")
        for name, draft, path in drafts:  # noqa: B007 (an error names it)
            draft.replace(path)
    except OSError as error:
        raise SaveError(name, f"the system refused: {error.strerror}") from error
    finally:
        for _, draft, _ in drafts:
            draft.unlink(missing_ok=True)


def save(name: str | Path, data: bytes, expected: bytes | None = None) -> None:
    """Write through symbolic links. With `expected`, refuse a file that no longer holds those bytes."""
    save_all([(name, data, expected)])
