"""Putting a word on a word list, and taking it off again."""

from collections.abc import Collection
from pathlib import Path

from proofreader.dismissals.store import project_folder
from proofreader.settings import settings_file, writing
from proofreader.settings.user_files import personal_word_list

NAMES = PROJECT, PERSONAL = "project", "personal"


def settings_file_for(folder: Path, roots: Collection[Path]) -> Path:
    """The one in force in a folder, or where it should be made."""
    return settings_file.nearest(folder) or project_folder(folder, roots) / settings_file.FILE_NAME


def put(word: str, settings: Path | None, *, listed: bool) -> Path:
    """On or off `words` in a settings file, or else the personal list. Gives the file, or raises `WriteError`."""
    if settings:
        return settings_file.put_item(settings, ["words"], word, listed=listed)

    def rewritten(text: str) -> str:
        lines = text.splitlines()
        others = [line for line in lines if line.partition("\t")[0].strip() != word]
        if listed and others != lines:
            return text
        return "".join(f"{line}\n" for line in [*others, *[word] * listed])

    writing.update(path := personal_word_list(), rewritten, is_users_own=True)
    return path
