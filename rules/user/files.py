"""The files that settings are read from, and whether they are still as they were."""

import re
import stat
import unicodedata
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from analysis.encoding import Decoded, EncodingError, decode

_LARGEST = 20_000_000
_DECOMPOSED = re.compile("[A-Za-zぁ-ヿ][\u0300-\u036f\u3099\u309a]+")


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


def decoded(data: bytes) -> Decoded:
    """UTF-8, or what Excel and Notepad save: UTF-16 and the system's code page."""
    with suppress(UnicodeDecodeError):
        # A list of two words is too short for the guesswork that documents get.
        if "\0" not in (text := data.decode()) and not text.startswith("\ufeff"):
            return Decoded(text, "utf-8")
    try:
        found = decode(data)
    except EncodingError as error:
        raise FileError(f"{error}; save it as UTF-8") from error
    # These two have the same kana but other kanji, and a misread rule would write the wrong ones into the text.
    if found.encoding.startswith("euc"):
        raise FileError("has an ambiguous encoding: it could be euc_jp or gb18030; save it as UTF-8")
    return found


def with_marks_composed(text: str) -> str:
    """が for か and a combining mark, as pasted from a Mac. Full NFC would also change the old forms of some kanji."""
    return _DECOMPOSED.sub(lambda letter: unicodedata.normalize("NFC", letter[0]), text)


def read(path: Path, sources: list[Source]) -> str:
    """The file's text, with one kind of line end. It is added to `sources` whether or not it can be read."""
    sources.append(Source(path, ""))
    data = read_bytes(path)
    sources[-1] = Source(path, _digest(data))
    return decoded(data).text.replace("\r\n", "\n").replace("\r", "\n")
