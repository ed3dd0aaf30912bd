"""A project's files, read once a run for the checks that compare them."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from pathlib import Path

from akaire.files import sources
from akaire.terminal import CommandError
from analysis.document import Document
from analysis.limits import LimitError
from analysis.project import Project
from proofreader.across_files import files_of, name_in, new_project, root_of
from proofreader.settings import Settings
from workbench.reading import unchecked_draft


class _Counted:
    """A file that cannot be read is left out; it is reported when it is checked itself."""

    def __init__(
        self, root: Path, settings: Settings, settings_for: Callable[[str], Settings], encoding: str | None
    ) -> None:
        self._settings, self._encoding = settings, encoding
        self._files: dict[str, bytes] = {}
        self._settings_of: dict[str, Settings] = {}
        for name, path in files_of(root, settings, settings_for).items():
            with suppress(CommandError):
                self._files[name], self._settings_of[name] = sources.read_bytes(str(path)), settings_for(str(path))

    @cached_property
    def digest(self) -> bytes:
        """A change in any file can change the findings of all."""
        each = [(name, hashlib.sha256(data).digest()) for name, data in self._files.items()]
        return hashlib.sha256(ascii(each).encode()).digest()

    @cached_property
    def project(self) -> Project:
        project = new_project(self._settings)
        for name, data in self._files.items():
            with suppress(CommandError, LimitError):
                source = sources.source_of(name, data, self._encoding, self._settings_of[name])
                project.put(name, unchecked_draft(self._settings_of[name], source.markup).check(source.text).document)
        return project


class ProjectCounts:
    """`settings_for` gives the settings of any file, or raises `CommandError`."""

    def __init__(self, settings_for: Callable[[str], Settings], encoding: str | None) -> None:
        self._settings_for, self._encoding = settings_for, encoding
        self._project_counts: dict[tuple[Path, Path | None], _Counted] = {}

    def _counted(self, name: str) -> tuple[_Counted, str] | None:
        """The project of a file that is judged by one, and the file's name in it."""
        if (settings := self._settings_for(name)).consistency != "project":
            return None
        root = root_of(settings, Path(name).absolute().parent, Path.cwd())
        if (key := (root, settings.path)) not in self._project_counts:
            self._project_counts[key] = _Counted(root, settings, sources.lenient(self._settings_for), self._encoding)
        return self._project_counts[key], name_in(root, Path(name))

    def digest(self, name: str) -> bytes:
        return found[0].digest if (found := self._counted(name)) else b""

    def widening(self, name: str) -> Callable[[Document], Document] | None:
        """For `Draft.widen`."""
        return partial(found[0].project.around, found[1]) if (found := self._counted(name)) else None
