"""What git ignores."""

import os
import re
import struct
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from unicodedata import normalize

from proofreader.paths.boundary import repository_around
from proofreader.paths.git_index import tracked_names
from proofreader.paths.names import Parts, parts_of
from proofreader.paths.patterns import Patterns, match
from rules.user.files import FileError, read_bytes

_SECTION_OR_KEY = re.compile(r'^[ \t]*+(?:\[([^\]\n]*+)\]|([\w-]++)[ \t]*+=[ \t]*+(?:"(.*)"|([^#;\n]*)))', re.MULTILINE)


def _text(path: Path) -> str:
    try:
        return read_bytes(path).decode("utf-8-sig", "surrogateescape").replace("\r\n", "\n").removesuffix("\r")
    except FileError:
        return ""


def _configuration(*files: Path) -> dict[str, str]:
    """By lower-case names such as `core.ignorecase`. Includes are not followed."""
    values, section = {}, ""
    for heading, key, quoted, bare in (entry for file in files for entry in _SECTION_OR_KEY.findall(_text(file))):
        section = heading or section
        values[f"{section}.{key}".lower()] = quoted or bare.strip()
    return values


class _Repository:
    def __init__(self, top: Path) -> None:
        self._top = top
        # In a submodule or a second working tree, .git is a file that says where the folder is.
        self._own = top / (_text(top / ".git").removeprefix("gitdir:").strip() or ".git")
        self._common = self._own / _text(self._own / "commondir").strip()
        home = Path(os.path.expanduser("~"))  # noqa: PTH111 (`Path.home` raises for a user who has none)
        self._users = Path(os.environ.get("XDG_CONFIG_HOME") or home / ".config", "git")
        self._values = _configuration(self._users / "config", home / ".gitconfig", self._common / "config")
        self.any_case = self._values.get("core.ignorecase", "").lower() in ("true", "yes", "on", "1")

    def ignore_files(self) -> tuple[Path, Path]:
        """Those that are not in the working tree, the weaker first."""
        named = os.path.expanduser(self._values.get("core.excludesfile", ""))  # noqa: PTH111
        return self._top / named if named else self._users / "ignore", self._common / "info" / "exclude"

    @cached_property
    def tracked(self) -> set[Parts]:
        """Files, and the folders that hold them."""
        top, found = parts_of(self._top), set[Parts]()
        hash_bytes = 32 if self._values.get("extensions.objectformat") == "sha256" else 20
        with suppress(FileError, ValueError, IndexError, struct.error):
            for name in tracked_names(read_bytes(self._own / "index"), hash_bytes):
                path = (*top, *normalize("NFC", name).split("/"))
                while path and path not in found:
                    found.add(path)
                    path = path[:-1]
        return found


@dataclass(frozen=True)
class GitIgnore:
    """Git's verdict on what is directly in one folder."""

    layers: tuple[Patterns, ...] = ()
    repository: _Repository | None = None
    is_in_ignored_folder: bool = False

    @classmethod
    def at(cls, folder: Path) -> "GitIgnore":
        """Outside a repository, .gitignore files count from the current folder down."""
        top = repository_around(folder) or (Path.cwd() if folder.is_relative_to(Path.cwd()) else folder)
        found = cls()
        for above in reversed([one for one in (folder, *folder.parents) if one.is_relative_to(top)]):
            found = found.inside(above)
        return found

    def inside(self, folder: Path) -> "GitIgnore":
        """The same for a folder in this one."""
        if os.path.lexists(folder / ".git"):
            repository = _Repository(folder)
            found, files = GitIgnore(repository=repository), [*repository.ignore_files()]
        else:
            found, files = replace(self, is_in_ignored_folder=self._matches(parts_of(folder), is_folder=True)), []
        if not os.path.islink(own := folder / ".gitignore"):  # noqa: PTH114 (`Path` raises where it may not look)
            files.append(own)
        any_case = found.repository is not None and found.repository.any_case
        texts = (normalize("NFC", text) for file in files if (text := _text(file)))
        new = (Patterns(parts_of(folder), tuple(text.split("\n")), by_bytes=True, any_case=any_case) for text in texts)
        return replace(found, layers=(*found.layers, *new))

    def ignores(self, path: Parts, *, is_folder: bool) -> bool:
        """What has been committed is not ignored, whatever the patterns say."""
        return self._matches(path, is_folder=is_folder) and not (self.repository and path in self.repository.tracked)

    def _matches(self, path: Parts, *, is_folder: bool) -> bool:
        return self.is_in_ignored_folder or match(self.layers, path, is_folder=is_folder)
