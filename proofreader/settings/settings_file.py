"""Finding, reading and adding to `akaire.toml`, or `[tool.akaire]` in `pyproject.toml`."""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from proofreader.settings import Settings, SettingsError, writing
from rules.user.files import Source

FILE_NAME, PYPROJECT = "akaire.toml", "pyproject.toml"

# Looked for as text, so that another tool's broken table is no business of ours.
_OUR_TABLE = re.compile(rb"^\s*\[+\s*tool\s*\.\s*\"?akaire\b", re.MULTILINE)


class SettingsFileError(Exception):
    def __init__(self, path: Path, line: int, cause: str) -> None:
        super().__init__(f"{path}:{line}: {cause}")
        self.path, self.line, self.cause = path, line, cause


def nearest(folder: Path) -> Path | None:
    """The settings file for the documents in a folder."""
    folder = folder.absolute()
    for parent in (folder, *folder.parents):
        try:
            if (parent / FILE_NAME).is_file():
                return parent / FILE_NAME
            if _OUR_TABLE.search((parent / PYPROJECT).read_bytes()):
                return parent / PYPROJECT
        except OSError:
            continue
    return None


def _text(path: Path) -> str:
    try:
        return path.read_bytes().decode("utf-8-sig")
    except OSError as error:
        raise SettingsFileError(path, 1, f"cannot be read ({error.strerror})") from error
    except UnicodeDecodeError as error:
        raise SettingsFileError(path, error.object.count(b"\n", 0, error.start) + 1, "is not UTF-8") from error


def _line_of(word: str, text: str) -> int:
    ours = max(0, text.find("[tool.akaire"))
    match = re.compile(rf"^[^#\n]*?(?<![\w-]){re.escape(word)}(?![\w-])", re.MULTILINE).search(text, ours)
    return text.count("\n", 0, match.start() if match else ours) + 1


def load(path: Path, base: Settings) -> Settings:
    """The file's settings, laid over `base`."""
    # Before reading, so that a change in between is noticed.
    sources = (*base.sources, Source.of(path))
    text = _text(path)
    try:
        table = tomllib.loads(text)
        return replace(base, path=path, sources=sources).overlaid(
            table.get("tool", {}).get("akaire", {}) if path.name == PYPROJECT else table
        )
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).partition(" (at ")
        line = re.search(r"line (\d+)", place)
        raise SettingsFileError(path, int(line[1]) if line else text.rstrip().count("\n") + 1, cause) from error
    except SettingsError as error:
        raise SettingsFileError(path, _line_of(error.word, text), str(error)) from error


def put_item(path: Path, keys: Sequence[str], item: str, *, listed: bool = True) -> Path:
    """Add an item to a list in the file, which need not exist, or take it out. Its comments and layout stay.

    `keys` is `["words"]`, `["ignore"]` or `["accept", code]`. Gives `path`, or raises `WriteError`.
    """
    import tomlkit  # only editors and reviews write settings

    def rewritten(text: str) -> str:
        if text:
            try:
                load(path, Settings())
            except SettingsFileError as error:
                raise writing.WriteError(str(error)) from error
        document = tomlkit.parse(text)
        table: Any = document
        for key in (*(("tool", "akaire") if path.name == PYPROJECT else ()), *keys[:-1]):
            table = table.setdefault(key, tomlkit.table())
        items = table.setdefault(keys[-1], tomlkit.array())
        if (item in items) == listed:
            return text
        (items.append if listed else items.remove)(item)
        return tomlkit.dumps(document)

    writing.update(path, rewritten)
    return path
