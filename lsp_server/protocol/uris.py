"""What a document's URI says about it."""

import re
from pathlib import Path
from urllib.parse import unquote

from pygls.uris import to_fs_path

from proofreader.paths.names import composed

_DRIVE = re.compile(r"^file:///[A-Z]:")
_NOTEBOOK_CELL = re.compile(r"^vscode-notebook-cell:(?://[^/]*)?")


def _composed(uri: str) -> str:
    scheme, slashes, path = uri.partition("://")
    return scheme + slashes + composed(path)


def identity(uri: str) -> str:
    """The same for all spellings of a URI: editors write both `file:///C:/` and `file:///c%3A/`."""
    return _DRIVE.sub(lambda drive: drive[0].lower(), _composed(unquote(uri, errors="surrogateescape")))


def file_name(uri: str) -> str:
    return unquote(re.split(r"[?#]", uri)[0]).rpartition("/")[2]


def local_path(uri: str) -> Path | None:
    """None for another scheme, and for a path of another system, which must not be taken as a relative one."""
    try:
        path = to_fs_path(uri)
    except ValueError:
        return None
    return Path(path) if path and "\0" not in path and Path(path).is_absolute() else None


def home_path(uri: str) -> Path | None:
    """The file whose settings hold for a document: its own, or the notebook that it is a cell of."""
    return local_path(_NOTEBOOK_CELL.sub("file://", uri))
