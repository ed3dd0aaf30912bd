"""A path with wildcards, as it arrives when it was quoted, or from a shell of Windows, which expands none."""

import os
import re
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from proofreader.paths.names import Parts, parts_of
from proofreader.paths.patterns import Wildcard

_MAGIC = re.compile(r"[*?\[{]")
_BRACES = re.compile(r"\{([^{},]*+,[^{}]*+)\}")
_MOST_ALTERNATIVES = 256


def alternatives(pattern: str) -> list[str]:
    """`*.md` and `*.txt` for `*.{md,txt}`."""
    found = [pattern]
    while len(found) < _MOST_ALTERNATIVES and any(map(_BRACES.search, found)):
        found = [new for one in found for new in _first_opened(one)]
    return list(dict.fromkeys(found))


def _first_opened(pattern: str) -> list[str]:
    if not (braces := _BRACES.search(pattern)):
        return [pattern]
    return [pattern[: braces.start()] + choice + pattern[braces.end() :] for choice in braces[1].split(",")]


class Glob(NamedTuple):
    folder: str
    """The part before the first wildcard."""
    wildcard: Wildcard
    names_a_kind: bool
    """As `*.log` does, and `docs/*` does not."""

    def may_reach(self, folder: Parts) -> bool:
        """Whether a match can lie in this folder. All paths count from `self.folder`."""
        fixed = takewhile(bool, self.wildcard.names)
        return all(name and name.fullmatch(part) for name, part in zip(fixed, folder, strict=False))

    def covers(self, path: Parts) -> bool:
        """A folder that matches stands for the files in it."""
        return any(self.wildcard.matches(path[:depth]) for depth in range(1, len(path) + 1))


def globs_in(name: str) -> list[Glob]:
    """None at all for a plain name, and for a file that really has such a name, like `[id].md`."""
    if not _MAGIC.search(name) or os.path.lexists(name):
        return []
    found = []
    for path in map(Path, alternatives(name)):
        fixed = [*takewhile(lambda part: not _MAGIC.search(part), path.parts[:-1])]
        if wildcard := Wildcard.of("/".join(parts_of(path)[len(fixed) :]), any_case=os.name == "nt"):
            found.append(Glob(str(Path(*fixed)), wildcard, not path.name.endswith("*")))
    return found
