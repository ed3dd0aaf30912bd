"""The files that the paths on a command line stand for."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from akaire.checking import Target
from analysis.markup import is_known


def targets(paths: Iterable[str]) -> Iterator[Target]:
    for name in paths:
        if not Path(name).is_dir():
            yield Target(name)
            continue
        for folder, folders, files in os.walk(name):
            folders[:] = sorted(one for one in folders if not one.startswith(".") and one != "node_modules")
            yield from (Target(str(Path(folder, f)), False) for f in sorted(files) if is_known(f))
