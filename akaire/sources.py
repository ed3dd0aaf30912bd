"""Reading the files that a command is given, and the settings that apply to them."""

import sys
from argparse import ArgumentParser, ArgumentTypeError
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from akaire.terminal import CommandError
from analysis.encoding import Decoded, EncodingError, codec_named, decode
from analysis.markup import markup_for
from analysis.markup.base import Markup
from rules import settings_file
from rules.settings import Settings

STDIN = "-"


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
    try:
        return sys.stdin.buffer.read() if name == STDIN else Path(name).read_bytes()
    except OSError as error:
        raise CommandError(f"{name}: {error.strerror}") from error


def source_of(name: str, data: bytes, encoding: str | None = None) -> Source:
    try:
        return Source(name, data, decode(data, encoding), markup_for(name))
    except EncodingError as error:
        raise CommandError(f"{name}: {error}; name its encoding with --encoding") from error


def read(name: str, encoding: str | None = None) -> Source:
    """A file, or standard input for `-`. Raises `CommandError`, naming the file and the cause."""
    return source_of(name, read_bytes(name), encoding)


@cache
def _nearest(folder: Path) -> Path | None:
    return settings_file.nearest(folder.resolve())


def settings_path(name: str) -> Path | None:
    return _nearest(Path(name).absolute().parent)


@cache
def load_settings(path: Path | None) -> Settings:
    try:
        return settings_file.load(path, Settings()) if path else Settings()
    except settings_file.SettingsFileError as error:
        raise CommandError(str(error)) from error


def settings_for(name: str) -> Settings:
    """Those of the settings file nearest to a file. Raises `CommandError` if it is broken."""
    return load_settings(settings_path(name))
