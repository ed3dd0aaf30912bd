"""The dictionary's file in the cache folder: built on first use, and again when it is damaged or out of date.

It is built under another name and then renamed, so processes that start together need no lock, and a kill leaves no
half of a dictionary.
"""

import os
import sqlite3
import tempfile
import time
import zlib
from contextlib import closing, suppress
from pathlib import Path

from analysis.cache.folder import cache_folder
from workbench.dictionary import contents

# SQLite leaves these four bytes of its header (`user_version`) to the application. They hold a checksum of the inputs
# and of the rest of the file, since SQLite's own integrity check passes a changed letter.
_SEAL = slice(60, 64)
_ABANDONED_SECONDS = 3600


def path() -> Path:
    return cache_folder() / "dictionary.sqlite"


def _seal(data: bytes) -> bytes:
    checksum = 0
    for source in contents.inputs():
        with suppress(OSError):  # Building says what is missing.
            checksum = zlib.crc32(source.read_bytes(), checksum)
    view = memoryview(data)
    return zlib.crc32(view[_SEAL.stop :], zlib.crc32(view[: _SEAL.start], checksum)).to_bytes(4)


def _is_sound(file: Path) -> bool:
    try:
        data = file.read_bytes()
    except OSError:
        return False
    return data[_SEAL] == _seal(data)


def _build(file: Path) -> None:
    file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    for left in file.parent.glob("dictionary-*.tmp"):
        with suppress(OSError):
            if left.stat().st_mtime < time.time() - _ABANDONED_SECONDS:
                left.unlink()
    handle, name = tempfile.mkstemp(".tmp", "dictionary-", file.parent)
    os.close(handle)
    draft = Path(name)
    try:
        with closing(sqlite3.connect(draft)) as database:
            contents.fill(database)
        with draft.open("r+b") as opened:
            seal = _seal(opened.read())
            opened.seek(_SEAL.start)
            opened.write(seal)
        draft.replace(file)
    finally:
        draft.unlink(missing_ok=True)


def connect() -> sqlite3.Connection:
    """Raises `ModelError` if the installed data are damaged."""
    file = path().absolute()
    try:
        if not _is_sound(file):
            _build(file)
        return sqlite3.connect(
            f"{file.as_uri()}?mode=ro&immutable=1", uri=True, isolation_level=None, check_same_thread=False
        )
    except (OSError, sqlite3.OperationalError):
        # A full or read-only cache costs the time of building, and nothing else.
        database = sqlite3.connect(":memory:", check_same_thread=False)
        contents.fill(database)
        database.isolation_level = None
        return database
