"""Replacing a file so that a kill or a full disk leaves either the old one or the new one."""

import os
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

from akaire.terminal import CommandError


def _take_over(path: Path, draft: Path) -> None:
    """Give the draft the file's owner, mode and extended attributes."""
    status = path.stat()
    if hasattr(os, "chown"):
        for owner in (-1, status.st_uid):
            with suppress(PermissionError):
                os.chown(draft, owner, status.st_gid)
    shutil.copystat(path, draft)
    os.utime(draft)


def _replace(path: Path, data: bytes, expected: bytes | None) -> bool:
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
        if expected is not None and path.read_bytes() != expected:
            return False
        draft.replace(path)
        return True
    finally:
        draft.unlink(missing_ok=True)


def save(name: str, data: bytes, expected: bytes | None = None) -> None:
    """Write through symbolic links. With `expected`, refuse a file that no longer holds those bytes."""
    path = Path(name).resolve()
    try:
        if path.exists() and not (path.is_file() and os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
            raise CommandError(f"{name}: not written, as it is not a writable file")
        if not _replace(path, data, expected):
            raise CommandError(f"{name}: not written, as it changed while it was being checked")
    except OSError as error:
        raise CommandError(f"{name}: not written: {error.strerror}") from error
