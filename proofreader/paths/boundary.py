"""Where a project ends. Anyone who can commit to it can add a link to any file of the machine that checks it."""

import os
from pathlib import Path


def repository_around(folder: Path) -> Path | None:
    return next((above for above in (folder, *folder.parents) if os.path.lexists(above / ".git")), None)


def leads_out(path: Path, project: Path) -> bool:
    """Whether links take a path out of the folder `project`, and out of the repository around that if there is one."""
    target, project = Path(os.path.realpath(path)), Path(os.path.realpath(project))
    top = repository_around(project) or project
    # The repository's own files hold credentials and hooks.
    return not target.is_relative_to(top) or ".git" in target.relative_to(top).parts
