"""What a document's URI says about it."""

import re
from pathlib import Path
from urllib.parse import unquote

from pygls.uris import to_fs_path

_DRIVE = re.compile(r"^file:///[A-Z]:")


def identity(uri: str) -> str:
    """The same for all spellings of a URI: editors write both `file:///C:/` and `file:///c%3A/`."""
    return _DRIVE.sub(lambda drive: drive[0].lower(), unquote(uri, errors="surrogateescape"))


def file_name(uri: str) -> str:
    return unquote(re.split(r"[?#]", uri)[0]).rpartition("/")[2]


def local_path(uri: str) -> Path | None:
    """None for another scheme, and for a path of another system, which must not be taken as a relative one."""
    try:
        path = to_fs_path(uri)
    except ValueError:
        return None
    return Path(path) if path and "\0" not in path and Path(path).is_absolute() else None
