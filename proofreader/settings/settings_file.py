"""Finding, reading and adding to `akaire.toml`, or `[tool.akaire]` in `pyproject.toml`."""

import os
import re
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from proofreader.paths.names import located
from proofreader.settings import Settings, SettingsError, writing
from rules.user import files

FILE_NAME, PYPROJECT = "akaire.toml", "pyproject.toml"

# Looked for as text, so that another tool's broken table is no business of ours.
_OUR_TABLE = re.compile(rb"^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[ \t]*+\[+\s*tool\s*\.\s*\"?akaire\b", re.MULTILINE)


class SettingsFileError(Exception):
    def __init__(self, path: Path, line: int, cause: str) -> None:
        super().__init__(f"{path}:{line}: {cause}")
        self.path, self.line, self.cause = path, line, cause


def _holds_our_table(path: Path) -> bool:
    try:
        return _OUR_TABLE.search(files.read_bytes(path).replace(b"\0", b"")) is not None  # UTF-16 has the zeros
    except files.FileError:
        return False


def nearest(folder: Path) -> Path | None:
    """The settings file for the documents in a folder."""
    folder = folder.absolute()
    for parent in (folder, *folder.parents):
        if os.path.isfile(parent / FILE_NAME):  # noqa: PTH113 (`Path` raises where it may not look)
            return parent / FILE_NAME
        if _holds_our_table(parent / PYPROJECT):
            return parent / PYPROJECT
    return None


def _line_of(word: str, text: str) -> int:
    ours = max(0, text.find("[tool.akaire"))
    match = re.compile(rf"^[^#\n]*?(?<![\w-]){re.escape(word)}(?![\w-])", re.MULTILINE).search(text, ours)
    return text.count("\n", 0, match.start() if match else ours) + 1


def load(path: Path, base: Settings) -> Settings:
    """The file's settings, laid over those of the files that it extends, and all over `base`."""
    return _load((path,), base, Path(os.path.realpath(path.parent)))


def _load(chain: tuple[Path, ...], base: Settings, root: Path) -> Settings:
    """The last file of `chain`, each of which extends the next."""
    path, sources = chain[-1], list(base.sources)
    try:
        text = "" if str(path) == os.devnull else files.read(path, sources)
        table = tomllib.loads(text)
        table = table.get("tool", {}).get("akaire", {}) if path.name == PYPROJECT else table
        settings = replace(base, sources=tuple(sources))
        for other in _extended(chain, table.pop("extend", [])):
            # A file higher up speaks of its own folder. One that is kept aside, to be shared, speaks of ours.
            settings = _load((*chain, other), settings, other.parent if root.is_relative_to(other.parent) else root)
        return replace(settings, path=path, root=root).overlaid(table)
    except files.FileError as error:
        raise SettingsFileError(path, error.line, str(error)) from error
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).partition(" (at ")
        line = re.search(r"line (\d+)", place)
        raise SettingsFileError(path, int(line[1]) if line else text.rstrip().count("\n") + 1, cause) from error
    except SettingsError as error:
        raise SettingsFileError(path, _line_of(error.word, text), str(error)) from error


def _extended(chain: tuple[Path, ...], value: object) -> Iterator[Path]:
    for name in value if isinstance(value, list) else [value]:
        if not isinstance(name, str) or not os.path.isfile(path := chain[-1].parent / os.path.expanduser(name)):  # noqa: PTH111, PTH113
            raise SettingsError(f"`extend` must name a settings file, and {name!r} is none", "extend")
        if any(map(path.samefile, chain)):
            loop = " → ".join(one.name for one in (*chain, path))
            raise SettingsError(f"`extend` goes round in a loop: {loop}", "extend")
        yield located(path)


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
