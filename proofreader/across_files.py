"""What is judged over a whole project when `consistency` is "project", and which files that is."""

import os
from collections.abc import Callable
from pathlib import Path

from analysis.ja.variants import compounds, latin_spellings, loanwords, spellings
from analysis.project import Project
from proofreader.folders import Walker
from proofreader.paths.names import composed
from proofreader.settings import Settings
from rules.ja.conversion.lone_homophones import kanji_nouns


def new_project(settings: Settings) -> Project:
    with_loanwords = [loanwords] if settings.options.get("JA109", {}).get("katakana") else []
    return Project([spellings, compounds, latin_spellings, kanji_nouns, *with_loanwords])


def root_of(settings: Settings, folder: Path, fallback: Path) -> Path:
    """The folder of the settings file, if a document in `folder` lies under it."""
    root = settings.path.parent.resolve() if settings.path else None
    return root if root and folder.resolve().is_relative_to(root) else fallback.resolve()


def name_in(root: Path, path: Path) -> str:
    real, root = Path(composed(os.path.realpath(path))), Path(composed(str(root)))
    return (real.relative_to(root) if real.is_relative_to(root) else real).as_posix()


def files_of(root: Path, settings: Settings, settings_for: Callable[[str], Settings]) -> dict[str, Path]:
    """By `name_in`. A folder with a settings file of its own is another project."""
    found = (target.name for target in Walker(settings_for).targets([str(root)]))
    return {name_in(root, Path(name)): Path(name) for name in found if settings_for(name).path == settings.path}
