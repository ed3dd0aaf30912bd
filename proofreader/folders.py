"""The files that some paths stand for, on a command line or in a workspace."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from enum import Enum, auto
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from proofreader.paths.boundary import leads_out
from proofreader.paths.globs import Glob, globs_in
from proofreader.paths.names import composed, located, parts_of
from proofreader.paths.patterns import Patterns, cover, match
from proofreader.settings import Settings

if TYPE_CHECKING:
    from proofreader.paths.git import GitIgnore

STDIN = "-"


class Target(NamedTuple):
    name: str
    named: bool = True
    """On the command line, and not found in a folder."""


class Cause(Enum):
    """Why something was left out."""

    IGNORED_BY_GIT = auto()
    EXCLUDED = auto()
    LINK_OUT = auto()
    UNKNOWN_KIND = auto()
    HIDDEN = auto()


class Walker:
    def __init__(self, settings_for: Callable[[str], Settings], *, force_exclude: bool = False) -> None:
        self._settings_for = settings_for
        self._force_exclude = force_exclude
        self.failures: list[str] = []
        self.left_out: dict[Cause, list[str]] = defaultdict(list)
        """The names of files and folders."""

    def targets(self, names: Iterable[str]) -> list[Target]:
        """In order, and each file once however many names it has."""
        found: dict[str, Target] = {}
        for target in (target for name in names for target in self._targets(name)):
            found.setdefault(composed(os.path.realpath(target.name)), target)
        return list(found.values())

    def admits(self, name: str) -> bool:
        """Whether a file that is asked for by name is to be checked."""
        if not self._force_exclude or name == STDIN:
            return True
        path = located(Path(name))
        settings = self._settings_for(str(path))
        if is_excluded := settings.excludes(path) or settings.is_read_from(path):
            self.left_out[Cause.EXCLUDED].append(name)
        return not is_excluded

    def _targets(self, name: str) -> list[Target]:
        if name != STDIN and os.path.isdir(name):  # noqa: PTH112 (`Path` takes an empty name for ".")
            return list(self._walk(name))
        if not (globs := globs_in(name)):
            return [Target(name)] if self.admits(name) else []
        found = [target for glob in globs if os.path.isdir(glob.folder) for target in self._walk(glob.folder, glob)]  # noqa: PTH112
        if not found:
            self.failures.append(f"{name}: matches no file to check")
        return found

    def _walk(self, name: str, glob: Glob | None = None) -> Iterator[Target]:
        from proofreader.paths.git import GitIgnore

        root = Path(os.path.realpath(name))
        top = parts_of(root)

        def applying(layers: Sequence[Patterns]) -> tuple[Patterns, ...]:
            """A folder that was asked for by name is checked, even if it is one that would be left out."""
            if self._force_exclude or not cover(layers, top, is_folder=True):
                return tuple(layers)
            return tuple(layer for layer in layers if not cover([layer], top, is_folder=True))

        if self._force_exclude and cover(self._settings_in(root).exclude, top, is_folder=True):
            self.left_out[Cause.EXCLUDED].append(name)
            return
        git = GitIgnore.at(root)
        if git.is_in_ignored_folder and not self._force_exclude:
            git = replace(git, layers=applying(git.layers), is_in_ignored_folder=False)
        gits, project = {root: git}, self._project_around(root)
        for shown, folders, files in os.walk(name, onerror=self._fail):
            folder = root / Path(shown).relative_to(name)
            settings, below = self._settings_in(folder), parts_of(folder)[len(top) :]
            sieve = _Sieve(project, gits.pop(folder), applying(settings.exclude))
            reached = (one for one in sorted(folders) if not glob or glob.may_reach((*below, *parts_of(Path(one)))))
            folders[:] = [one for one in reached if self._keeps(shown, one, sieve.cause(folder / one, is_folder=True))]
            gits.update({folder / one: sieve.git.inside(folder / one) for one in folders})
            for file in sorted(files):
                path, parts = folder / file, (*below, *parts_of(Path(file)))
                if (glob and not glob.covers(parts)) or settings.is_read_from(path):
                    continue
                is_asked_for = glob and glob.names_a_kind and glob.wildcard.matches(parts)
                is_text = is_asked_for or (self._settings_for(str(path)) if settings.overrides else settings).reads(
                    file
                )
                cause = sieve.cause(path, is_folder=False) if is_text else Cause.UNKNOWN_KIND
                if self._keeps(shown, file, cause) and os.path.isfile(path):  # noqa: PTH113
                    yield Target(str(Path(shown, file)), named=False)

    def _settings_in(self, folder: Path) -> Settings:
        return self._settings_for(str(folder / "any"))

    def _project_around(self, folder: Path) -> Path:
        path = self._settings_in(folder).path
        return path.parent if path and folder.is_relative_to(path.parent) else folder

    def _keeps(self, folder: str, name: str, cause: Cause | None) -> bool:
        if cause:
            self.left_out[cause].append(str(Path(folder, name)))
        return cause is None

    def _fail(self, error: OSError) -> None:
        self.failures.append(f"{error.filename}: {error.strerror}")


class _Sieve(NamedTuple):
    """What leaves out the files and folders that are directly in one folder."""

    project: Path
    git: "GitIgnore"
    exclude: Sequence[Patterns]

    def cause(self, path: Path, *, is_folder: bool) -> Cause | None:
        # Word's lock files start with ~$.
        if path.name.startswith((".", "~$")) or path.name == "node_modules":
            return Cause.HIDDEN
        if match(self.exclude, parts := parts_of(path), is_folder=is_folder):
            return Cause.EXCLUDED
        if self.git.ignores(parts, is_folder=is_folder):
            return Cause.IGNORED_BY_GIT
        is_link = os.path.realpath(path) != str(path)  # Windows' junctions too
        return Cause.LINK_OUT if is_link and leads_out(path, self.project) else None
