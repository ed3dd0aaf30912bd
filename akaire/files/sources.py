"""Reading the files that a command is given, and the settings that apply to them."""

import os
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from akaire.terminal import CommandError
from analysis.encoding import BinaryError, Decoded, EncodingError, codec_named, decode
from analysis.limits import MOST_BYTES, MOST_CHARACTERS, LimitError, check_length
from analysis.markup import is_docx as is_docx
from analysis.markup import is_notebook
from analysis.markup.base import Markup
from proofreader.dismissals import Dismissal
from proofreader.dismissals.store import dismissals_of
from proofreader.folders import STDIN as STDIN
from proofreader.settings import Settings, settings_file
from proofreader.settings.user_files import with_personal_words

# A Word document and a notebook hold their pictures too. Their readers limit the text.
_LARGEST_WITH_PICTURES = 500_000_000


@dataclass(frozen=True)
class Source:
    name: str
    data: bytes
    decoded: Decoded
    markup: Markup

    @property
    def text(self) -> str:
        return self.decoded.text


def _encoding(name: str) -> str:
    try:
        return codec_named(name)
    except (LookupError, ValueError):
        raise ArgumentTypeError(f"unknown encoding {name!r}; try utf-8, cp932 or euc-jp") from None


def add_encoding_argument(parser: ArgumentParser) -> None:
    parser.add_argument("--encoding", type=_encoding, help="the encoding of the files (default: detected)")


def read_bytes(name: str) -> bytes:
    most = _LARGEST_WITH_PICTURES if is_docx(name) or is_notebook(name) else MOST_BYTES
    try:
        with nullcontext(sys.stdin.buffer) if name == STDIN else Path(name).open("rb") as file:
            data = file.read(most + 1)
    except OSError as error:
        raise CommandError(f"{name}: {error.strerror}") from error
    if len(data) > most:
        raise CommandError(f"{name}: is over the limit of {most:,} bytes or {MOST_CHARACTERS:,} characters a file")
    return data


def _docx(name: str, data: bytes) -> Source:
    from analysis.markup.docx import DocxError, read_docx

    try:
        text, markup = read_docx(data)
    except DocxError as error:
        raise CommandError(f"{name}: {error}") from error
    return Source(name, data, Decoded(text, "utf-8"), markup)


def source_of(name: str, data: bytes, encoding: str | None, settings: Settings) -> Source:
    try:
        markup = settings.markup_for(name)
        source = _docx(name, data) if is_docx(name) else Source(name, data, decode(data, encoding), markup)
        if not is_notebook(name):
            check_length(len(source.text))
    except (BinaryError, LimitError) as error:
        raise CommandError(f"{name}: {error}") from error
    except EncodingError as error:
        raise CommandError(f"{name}: {error}; mend the file, or name its encoding with --encoding") from error
    return source


def read(name: str, encoding: str | None = None, settings: Settings | None = None) -> Source:
    """A file, or standard input for `-`. Raises `CommandError`, naming the file and the cause."""
    return source_of(name, read_bytes(name), encoding, settings or settings_for(name))


@cache
def _nearest(folder: Path) -> Path | None:
    return settings_file.nearest(Path(os.path.realpath(folder)))


def settings_path(name: str) -> Path | None:
    return _nearest(Path(name).absolute().parent)


@cache
def load_settings(path: Path | None) -> Settings:
    base = with_personal_words(Settings())
    try:
        return settings_file.load(path, base) if path else base
    except settings_file.SettingsFileError as error:
        raise CommandError(str(error)) from error


def forget_settings() -> None:
    """After a settings file or a word list has been written."""
    for remembered in (_nearest, load_settings):
        remembered.cache_clear()


def settings_for(name: str) -> Settings:
    """Those of the settings file nearest to a file. Raises `CommandError` if it is broken."""
    return load_settings(settings_path(name)).for_file(Path(name))


def dismissals_for(name: str) -> tuple[Dismissal, ...]:
    try:
        return dismissals_of(Path(name))
    except settings_file.SettingsFileError as error:
        raise CommandError(str(error)) from error


def lenient(settings_of: Callable[[str], Settings]) -> Callable[[str], Settings]:
    """For walking folders, where a broken settings file is passed over: it is reported when a file is read."""

    def found(name: str) -> Settings:
        try:
            return settings_of(name)
        except CommandError:
            return Settings()

    return found
