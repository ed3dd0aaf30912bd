"""The settings in force for each folder, kept up to date with the editor's and with the files."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from weakref import WeakKeyDictionary

from proofreader.dismissals import Dismissal
from proofreader.dismissals.store import dismissals_of
from proofreader.runner import Proofreader
from proofreader.settings import Settings, SettingsError, settings_file
from proofreader.settings.user_files import with_personal_words


@dataclass
class _Project:
    proofreader: Proofreader
    base: Settings | None = None
    """The editor's settings that the file was laid over."""
    error: str = ""


class Projects:
    def __init__(self, report: Callable[[str], None]) -> None:
        self._report = report
        self._troubles: set[str] = set()
        self._table: dict[str, object] = {}
        self._base = with_personal_words(Settings())
        self._editor_error = ""
        self._projects: dict[Path | None, _Project] = {}
        self._variants = WeakKeyDictionary[Proofreader, dict[tuple[tuple[int, ...], bool], Proofreader]]()

    @property
    def base(self) -> Settings:
        """The editor's settings, which a file's are laid over."""
        return self._base

    def set_editor_settings(self, table: object) -> None:
        try:
            if not isinstance(table, dict):
                raise SettingsError("`settings` must be a table")
            self._base, self._editor_error = with_personal_words(Settings()).overlaid(table), ""
            self._table = table
        except SettingsError as error:
            if str(error) != self._editor_error:
                self._report(f"In the editor's settings: {error}")
            self._editor_error = str(error)

    def proofreader(self, folder: Path | None) -> Proofreader:
        """The same object for as long as the folder's settings are the same, or broken."""
        if not self._base.is_current():
            self._base = with_personal_words(Settings()).overlaid(self._table)
        path = settings_file.nearest(folder) if folder else None
        if not (project := self._projects.get(path)):
            project = self._projects[path] = _Project(self._proofreader(self._base))
        if project.error or project.base is not self._base or not project.proofreader.settings.is_current():
            project.base = self._base
            self._load(project, path)
        return project.proofreader

    def for_file(self, proofreader: Proofreader, path: Path | None) -> Proofreader:
        """That of a folder, with the overrides for one file. For an excluded file it has no rules."""
        if path is None:
            return proofreader
        settings, is_excluded = proofreader.settings.for_file(path), proofreader.settings.excludes(path)
        if not (settings.overridden or is_excluded):
            return proofreader
        variants = self._variants.setdefault(proofreader, {})
        if (key := (settings.overridden, is_excluded)) not in variants:
            variants[key] = self._proofreader(settings.switched(ignore=["ALL"]) if is_excluded else settings)
        return variants[key]

    def dismissals(self, path: Path | None) -> tuple[Dismissal, ...]:
        try:
            return dismissals_of(path) if path else ()
        except settings_file.SettingsFileError as error:
            self.report_once(str(error))
            return ()

    def keep_only(self, in_use: Iterable[Proofreader]) -> None:
        kept = set(in_use)
        # A broken file is remembered, so that its last good settings survive and it is reported once.
        self._projects = {path: p for path, p in self._projects.items() if p.proofreader in kept or p.error}

    def _load(self, project: _Project, path: Path | None) -> None:
        try:
            settings = settings_file.load(path, self._base) if path else self._base
        except settings_file.SettingsFileError as error:
            if str(error) != project.error:
                self._report(str(error))
            project.error = str(error)
            return
        project.error = ""
        if settings != project.proofreader.settings:
            project.proofreader = self._proofreader(settings)

    def _proofreader(self, settings: Settings) -> Proofreader:
        return Proofreader(settings, report=self.report_once)

    def report_once(self, trouble: str) -> None:
        if trouble not in self._troubles:
            self._troubles.add(trouble)
            self._report(trouble)
