"""Results kept between runs: a file for each document, in the user's cache folder.

It is not kept in the project, where a commit could plant results. Any trouble with it only costs the time it saves.
"""

import hashlib
import json
import os
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

from akaire.checking.report import Entry
from analysis.cache.folder import cache_folder
from analysis.cache.installation import fingerprint

_DAY = 24 * 60 * 60
_KEPT_FOR = 30 * _DAY


def folder() -> Path:
    return cache_folder() / "results"


@cache
def _program() -> bytes:
    """Changes with akaire's version, code, tables and models, and with the libraries installed beside it."""
    command = Path(__file__).parents[1]
    # In a checkout the other packages stand beside this one; once installed, they are inside it.
    beside = () if (command / "analysis").is_dir() else ("analysis", "proofreader", "rules", "workbench")
    return b"".join(map(fingerprint, [command, *map(command.with_name, beside)]))


def _digest(*parts: bytes) -> bytes:
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).hexdigest().encode()


class Slot:
    """Where the result for one document is kept. `inputs` are all else that the result depends on."""

    def __init__(self, name: str, *inputs: bytes) -> None:
        self._path = folder() / _digest(os.fsencode(Path(name).absolute())).decode()[:32]
        self._inputs = inputs

    def _key(self) -> bytes:
        return _digest(_program(), *self._inputs)

    def load(self) -> list[Entry] | None:
        with suppress(OSError):
            seal, _, body = self._path.read_bytes().partition(b"\n")
            # The seal takes in the body, so a file that is cut short or was written by two runs at once is a miss.
            if seal == _digest(self._key(), body):
                entries: list[Entry] = json.loads(body)
                return entries
        return None

    def store(self, entries: list[Entry]) -> None:
        body = json.dumps(entries).encode()
        with suppress(OSError):
            # Findings quote the text, so they are for the user's eyes only.
            self._path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._path.write_bytes(_digest(self._key(), body) + b"\n" + body)


def sweep() -> None:
    """Remove old results, once a day at most."""
    stamp, now = folder() / "swept", time.time()
    with suppress(OSError):
        if not stamp.exists() or stamp.stat().st_mtime < now - _DAY:
            stamp.touch()
            for path in folder().glob("[0-9a-f]" * 32):
                if path.stat().st_mtime < now - _KEPT_FOR:
                    path.unlink()
