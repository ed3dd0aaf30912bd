"""Changing a settings file or a list beside it: by one writer at a time, whole or not at all, and in its own form."""

import os
import re
from collections.abc import Callable
from pathlib import Path

from analysis.difference import unchanged_ends
from proofreader.paths.boundary import leads_out
from proofreader.saving import SaveError, save
from rules.user.files import FileError, decoded, read_bytes

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_LINE_END = re.compile(r"\r\n?|\n")
_PATIENCE_SECONDS = 10


class WriteError(Exception):
    """Its message names the file and the cause."""


def update(path: Path, change: Callable[[str], str], *, is_users_own: bool = False) -> None:
    """`change` gets the text with \\n for line ends, empty if there is no such file, and gives the new one.

    A link in a project may have been planted by a commit, so it is followed only within the project.
    """
    from filelock import SoftFileLock, Timeout

    target = Path(os.path.realpath(path))
    if not is_users_own and leads_out(path, path.parent):
        raise WriteError(f"{path}: is a link to {target}, outside the project")
    try:
        if is_users_own:
            target.parent.mkdir(parents=True, exist_ok=True)
        # The soft kind leaves no file behind in the project, and is broken if its holder has died.
        with SoftFileLock(target.with_name(f".{target.name}.lock"), timeout=_PATIENCE_SECONDS):
            _update(target, change)
    except Timeout as error:
        raise WriteError(f"{path}: another process is writing it") from error
    except SaveError as error:
        raise WriteError(str(error)) from error
    except UnicodeEncodeError as error:
        lost = error.object[error.start : error.end]
        raise WriteError(f"{path}: its encoding, {error.encoding}, cannot hold {lost}; save it as UTF-8") from error
    except (OSError, FileError) as error:
        raise WriteError(f"{path}: {getattr(error, 'strerror', None) or error}") from error


def _update(path: Path, change: Callable[[str], str]) -> None:
    data = read_bytes(path) if path.exists() else None
    old = decoded(data or b"")
    if (text := _with_own_line_ends(old.text, change(_LINE_END.sub("\n", old.text)))) != old.text:
        save(path, old.mark + text.encode(old.encoding), expected=data)


def _with_own_line_ends(old: str, new: str) -> str:
    """The lines before and after the change keep theirs, and the others get the file's first."""
    kept, lines = _LINE.findall(old), _LINE.findall(new)
    head, tail = unchanged_ends([_LINE_END.sub("\n", line) for line in kept], lines)
    line_end = found[0] if (found := _LINE_END.search(old)) else "\n"
    changed = "".join(lines[head : len(lines) - tail]).replace("\n", line_end)
    return "".join([*kept[:head], changed, *kept[len(kept) - tail :]])
