"""A fingerprint of the program, so that what one version has stored is never taken for another's."""

import hashlib
import os
import sys
from functools import cache
from pathlib import Path

import fugashi


@cache
def fingerprint(folder: Path) -> bytes:
    """Changes with the files in this folder, with Python, and with the libraries that are installed."""
    facts: list[object] = [sys.version, _libraries()]
    for parent, inner, files in os.walk(folder):
        inner[:] = sorted(set(inner) - {"__pycache__"})
        statuses = ((name, Path(parent, name).stat()) for name in sorted(files))
        facts += [(parent, name, status.st_size, status.st_mtime_ns) for name, status in statuses]
    return hashlib.sha256(ascii(facts).encode()).digest()


@cache
def _libraries() -> list[str]:
    return sorted(path.name for path in Path(fugashi.__file__).parents[1].glob("*.dist-info"))
