"""One spelling for a file's name. macOS takes が and か with a combining mark for the same file, and reports either."""

import os
from contextlib import suppress
from pathlib import Path
from unicodedata import normalize

Parts = tuple[str, ...]


def composed(name: str) -> str:
    """In NFC, unless that is the name of another file, as it can be on Linux."""
    if (nfc := normalize("NFC", name)) != name:
        with suppress(OSError, ValueError):
            if not Path(name).samefile(nfc):
                return name
    return nfc


def parts_of(path: Path) -> Parts:
    return tuple(normalize("NFC", part) for part in path.parts)


def located(path: Path) -> Path:
    """Absolute, and in its real folder. If it is a link itself, it is not followed."""
    return Path(os.path.realpath(path.parent), path.name)
