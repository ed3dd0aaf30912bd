"""The files that settings are read from, and whether they are still as they were."""

import codecs
import stat
from pathlib import Path
from typing import NamedTuple

_LARGEST = 20_000_000


class FileError(Exception):
    def __init__(self, cause: str, line: int = 1) -> None:
        super().__init__(cause)
        self.line = line


class Source(NamedTuple):
    path: Path
    digest: str
    """Of its bytes. Empty if it could not be read, since it matters too when such a file appears."""

    @classmethod
    def of(cls, path: Path) -> "Source":
        try:
            return cls(path, _digest(read_bytes(path)))
        except FileError:
            return cls(path, "")


def _digest(data: bytes) -> str:
    import hashlib

    return hashlib.sha256(data).hexdigest()


def read_bytes(path: Path) -> bytes:
    try:
        # Reading a pipe or a device might never end.
        if not stat.S_ISREG((status := path.stat()).st_mode):
            raise FileError("is not a file")
        if status.st_size > _LARGEST:
            raise FileError(f"is larger than {_LARGEST // 1_000_000} MB")
        return path.read_bytes()
    except (OSError, ValueError) as error:
        raise FileError(f"cannot be read ({getattr(error, 'strerror', error)})") from error


def read(path: Path, sources: list[Source]) -> str:
    """The file's text, with one kind of line end. It is added to `sources` whether or not it can be read."""
    sources.append(Source(path, ""))
    data = read_bytes(path)
    sources[-1] = Source(path, _digest(data))
    try:
        text = data.decode("utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
    except UnicodeDecodeError as error:
        raise FileError("is not UTF-8; save it as UTF-8", data.count(b"\n", 0, error.start) + 1) from error
    if "\0" in text:
        raise FileError("is not UTF-8; save it as UTF-8")
    return text.replace("\r\n", "\n").replace("\r", "\n")
