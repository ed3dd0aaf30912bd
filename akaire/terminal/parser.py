"""argparse in the chosen language, with help that is wrapped by the columns that it takes."""

import argparse
import re
from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import Any

from akaire.terminal import language, width

_DEFAULT = re.compile(r"(?:(?P<meaning>.+) \()?default: (?P<value>.+)(?(meaning)\))")
# A line may break after a run of ASCII or after any other character, but not before a closing mark.
_UNBROKEN = re.compile(r"[（「]*(?:[!-~]+|.)[、。）」ー]* *")


@cache
def _japanese() -> dict[str, str]:
    import tomllib

    return tomllib.loads((Path(__file__).parent.parent / "data" / "help.ja.toml").read_text("utf-8"))


def translated(english: str) -> str:
    if language.chosen() != "ja":
        return english
    if match := _DEFAULT.fullmatch(english):
        default = f"既定値: {translated(match['value'])}"
        return f"{translated(match['meaning'])}（{default}）" if match["meaning"] else default
    return _japanese().get(english, english)


# argparse's own words come from gettext, and Python ships no translation of them.
vars(argparse)["_"] = lambda english: english and translated(english)


def _wrapped(text: str, columns: int) -> list[str]:
    lines = [""]
    for piece in _UNBROKEN.findall(" ".join(text.split())):
        if lines[-1] and width(lines[-1] + piece.rstrip()) > columns:
            lines.append("")
        lines[-1] += piece
    return [line.rstrip() for line in lines]


class _Formatter(argparse.HelpFormatter):
    def start_section(self, heading: str | None) -> None:
        super().start_section(heading and translated(heading))

    def _get_help_string(self, action: argparse.Action) -> str | None:
        return action.help and translated(action.help)

    def _split_lines(self, text: str, width: int) -> list[str]:
        return _wrapped(text, width)

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        return "\n".join(indent + line for line in _wrapped(translated(text), width - len(indent)))


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{"allow_abbrev": False, "formatter_class": _Formatter, **options})
        self._implied: tuple[str, Collection[str]] | None = None

    def imply(self, command: str, among: Collection[str]) -> None:
        """Take this subcommand to be meant when the arguments name none."""
        self._implied = command, among

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        if self._implied and args and args[0] not in (*self._implied[1], "-h", "--help"):
            args = [self._implied[0], *args]
        return super().parse_known_args(args, namespace)
