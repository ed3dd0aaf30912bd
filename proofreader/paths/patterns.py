"""Wildcards as git reads them, matched in time that grows only with the lengths of pattern and path.

The libraries for this make one regular expression of a pattern, which `*a*a*a*a*a*a*b` keeps busy for hours.
"""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from proofreader.paths.names import Parts

_MEMBER = r"\[:[^\]]*:\]|(?:\\.|[^\\])(?:-(?:\\.|[^\]\\]))?"
_TOKEN = re.compile(rf"\*+|\\.|\[[!^]?+(?>{_MEMBER})(?:(?!\])(?>{_MEMBER}))*+\]|.", re.DOTALL)
_UP_TO_LAST_SPACES = re.compile(r"(?: *+(?:\\.|[^ ]))*+", re.DOTALL)
_CLASSES = {
    **{"alnum": "0-9A-Za-z", "alpha": "A-Za-z", "blank": r" \t", "cntrl": r"\0-\x1f\x7f", "digit": "0-9"},
    **{"graph": "!-~", "lower": "a-z", "print": " -~", "punct": r"!-/:-@\[-`{-~", "space": r" \t\n\r"},
    **{"upper": "A-Z", "xdigit": "0-9A-Fa-f"},
}


def _member(member: str) -> str:
    if member.startswith("[:"):
        return _CLASSES[member[2:-2]]
    first, *rest = (sign[-1] for sign in map(str, re.findall(r"\\?.", member, re.DOTALL)))
    return re.escape(first) + (f"-{re.escape(rest[-1])}" if rest and first < rest[-1] else "")


def _character(token: str) -> str:
    """Raises `KeyError` for a token with which git matches nothing."""
    if token in ("[", "\\"):
        raise KeyError(token)
    if token[0] == "[":
        negated = token[1] in "!^"
        return f"[{'^' * negated}{''.join(map(_member, re.findall(_MEMBER, token[1 + negated : -1], re.DOTALL)))}]"
    return "." if token == "?" else re.escape(token[-1])


def _name(tokens: Sequence[str], flags: int) -> re.Pattern[str]:
    """What lies between two stars is taken where it first fits, and never tried again."""
    first, *rest = "".join("\0" if token[0] == "*" else _character(token) for token in tokens).split("\0")
    last = f".*{rest.pop()}" if rest else ""
    return re.compile(first + "".join(f"(?>.*?{between})" for between in rest) + last, flags | re.DOTALL | re.ASCII)


class Wildcard(NamedTuple):
    names: tuple[re.Pattern[str] | None, ...]
    """One for each part of a path. None is `**`, for any number of them."""

    @classmethod
    def of(cls, pattern: str, *, any_case: bool = False) -> "Wildcard | None":
        """None if it is malformed."""
        parted = groupby(_TOKEN.findall(pattern.replace("\0", "[")), lambda token: token in ("/", r"\/"))
        names: list[re.Pattern[str] | None] = []
        try:
            for tokens in ([*run] for is_slash, run in parted if not is_slash):
                is_any_depth = len(tokens) == 1 and tokens[0].startswith("**")
                names.append(None if is_any_depth else _name(tokens, re.IGNORECASE * any_case))
        except KeyError:
            return None
        if names and names[-1] is None:  # `docs/**` is all that is in the folder, and not the folder.
            names.append(_name("*", 0))
        return cls(tuple(names))

    def matches(self, parts: Parts) -> bool:
        ends = [0]
        for name in self.names:
            if name is None:
                ends = [*range(ends[0], len(parts) + 1)]
            elif not (ends := [n + 1 for n in ends if n < len(parts) and name.fullmatch(parts[n])]):
                return False
        return ends[-1] == len(parts)


class _Line(NamedTuple):
    wildcard: Wildcard
    is_negated: bool
    is_for_folders: bool
    is_anchored: bool


@dataclass(frozen=True)
class Patterns:
    """Lines as in a .gitignore."""

    folder: Parts
    """What they count from."""
    lines: tuple[str, ...]
    by_bytes: bool = False
    """To git, `?` is one byte, and so a third of a kana."""
    any_case: bool = False

    def _units(self, text: str) -> str:
        return os.fsencode(text).decode("latin-1") if self.by_bytes else text

    @cached_property
    def _last_first(self) -> list[_Line]:
        found = []
        for line in reversed(self.lines):
            kept = _UP_TO_LAST_SPACES.match(line)
            body = (kept[0] if kept else "").removeprefix("!")
            pattern = body.removesuffix("/")
            wildcard = Wildcard.of(self._units(pattern), any_case=self.any_case)
            if wildcard and not line.startswith("#") and "//" not in body:
                found.append(_Line(wildcard, line.startswith("!"), pattern != body, "/" in pattern))
        return found

    def verdict(self, path: Parts, *, is_folder: bool) -> bool | None:
        """Whether the last line that matches the path itself takes it in; None if no line does."""
        if len(path) <= len(self.folder) or path[: len(self.folder)] != self.folder:
            return None
        parts = tuple(map(self._units, path[len(self.folder) :]))
        for wildcard, is_negated, is_for_folders, is_anchored in self._last_first:
            if (is_folder or not is_for_folders) and wildcard.matches(parts if is_anchored else parts[-1:]):
                return not is_negated
        return None


def match(layers: Sequence[Patterns], path: Parts, *, is_folder: bool = False) -> bool:
    """Whether the path itself is taken in. A later layer overrules an earlier one."""
    verdicts: Iterable[bool | None] = (layer.verdict(path, is_folder=is_folder) for layer in reversed(layers))
    return next((verdict for verdict in verdicts if verdict is not None), False)


def cover(layers: Sequence[Patterns], path: Parts, *, is_folder: bool = False) -> bool:
    """Whether the path, or a folder above it, is taken in."""
    above = (match(layers, path[:depth], is_folder=True) for depth in range(1, len(path)))
    return any(above) or match(layers, path, is_folder=is_folder)
