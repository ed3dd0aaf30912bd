"""The files that some paths stand for, on a command line or in a workspace."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from analysis.markup import is_docx, is_known
from proofreader.settings import Settings

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec


STDIN = "-"


class Target(NamedTuple):
    name: str
    named: bool = True
    """On the command line, and not found in a folder."""


class _Patterns(NamedTuple):
    """Lines as in .gitignore, and the folder that they count from."""

    folder: Path
    spec: "GitIgnoreSpec"

    def verdict(self, path: Path, *, is_folder: bool) -> bool | None:
        """Whether the path is left out; None if no line speaks of it."""
        if not path.is_relative_to(self.folder):
            return None
        return self.spec.check_file(path.relative_to(self.folder).as_posix() + "/" * is_folder).include


@cache
def _patterns(folder: Path, lines: tuple[str, ...]) -> tuple[_Patterns, ...]:
    if not lines:
        return ()
    from pathspec import GitIgnoreSpec

    def is_valid(line: str) -> bool:
        try:
            GitIgnoreSpec.from_lines([line])
        except Exception:  # its type depends on the version of pathspec; git passes over such a line too
            return False
        return True

    return (_Patterns(folder, GitIgnoreSpec.from_lines(filter(is_valid, lines))),)


def _read(folder: Path, name: str) -> tuple[_Patterns, ...]:
    try:
        text = (folder / name).read_text("utf-8-sig", "surrogateescape") if (folder / name).is_file() else ""
    except OSError:
        return ()
    return _patterns(folder, tuple(text.splitlines()))


def _ignored_from_above(folder: Path) -> tuple[_Patterns, ...]:
    """What the repository around a folder ignores, the outermost first."""
    chain = [folder, *folder.parents]
    top = next((n for n, one in enumerate(chain) if os.path.lexists(one / ".git")), None)
    if top is None:
        chain, top = [one for one in chain if one.is_relative_to(Path.cwd())] or [folder], -1
    above = (_read(one, ".gitignore") for one in reversed(chain[1 : top + 1 or None]))
    return sum(above, _read(chain[top], ".git/info/exclude"))


def _leaves_out(layers: Iterable[_Patterns], path: Path, *, is_folder: bool = False) -> bool:
    verdicts = [verdict for layer in layers if (verdict := layer.verdict(path, is_folder=is_folder)) is not None]
    return bool(verdicts) and verdicts[-1]


class Walker:
    def __init__(self, settings_for: Callable[[str], Settings], *, force_exclude: bool = False) -> None:
        self._settings_for = settings_for
        self._force_exclude = force_exclude
        self.failures: list[str] = []

    def targets(self, names: Iterable[str]) -> list[Target]:
        """In order, and each file once however many names it has."""
        found: dict[str, Target] = {}
        for name in names:
            if name != STDIN and os.path.isdir(name):  # noqa: PTH112 (`Path` takes an empty name for ".")
                targets = list(self._walk(name))
            else:
                targets = [] if self._force_exclude and self._is_excluded(name) else [Target(name)]
            for target in targets:
                found.setdefault(os.path.realpath(target.name), target)
        return list(found.values())

    def _settings(self, path: Path) -> Settings:
        return self._settings_for(str(path))

    @staticmethod
    def _excludes(settings: Settings) -> tuple[_Patterns, ...]:
        return _patterns(settings.path.parent.resolve(), settings.exclude) if settings.path else ()

    def _is_excluded(self, name: str) -> bool:
        path = Path(os.path.realpath(Path(name).parent), Path(name).name)
        settings = self._settings(path)
        return _leaves_out(self._excludes(settings), path) or any(one.path == path for one in settings.sources)

    def _walk(self, name: str) -> Iterator[Target]:
        root = Path(name).resolve()

        def applying(layers: Iterable[_Patterns]) -> tuple[_Patterns, ...]:
            """A folder that was asked for by name is checked, even if it is one that would be left out."""
            return tuple(
                layer
                for layer in layers
                if self._force_exclude or layer.folder == root or not layer.verdict(root, is_folder=True)
            )

        inherited = {root: applying(_ignored_from_above(root))}
        for shown, folders, files in os.walk(
            name, onerror=lambda e: self.failures.append(f"{e.filename}: {e.strerror}")
        ):
            folder = root / Path(shown).relative_to(name)
            ignored = inherited.pop(folder) + _read(folder, ".gitignore")
            settings = self._settings(folder / "any")
            both = ignored, applying(self._excludes(settings))
            folders[:] = sorted(
                one
                for one in folders
                if not one.startswith(".")
                and one != "node_modules"
                and not any(_leaves_out(layers, folder / one, is_folder=True) for layers in both)
            )
            inherited.update({folder / one: ignored for one in folders})
            word_lists = {source.path for source in settings.sources}
            for file in sorted(files):
                path = folder / file
                # Word's lock files start with ~$.
                wanted = (
                    (is_known(file) or is_docx(file)) and not file.startswith((".", "~$")) and path not in word_lists
                )
                if wanted and os.path.isfile(path) and not any(_leaves_out(layers, path) for layers in both):  # noqa: PTH113
                    yield Target(str(Path(shown, file)), named=False)
