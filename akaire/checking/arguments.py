"""The arguments that choose the rules and the settings, for each command that checks."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from akaire.checking.file import Options
from akaire.terminal import CommandError
from proofreader.settings import CHOICES, Settings, SettingsError


def _listed(text: str) -> list[str]:
    return text.replace(",", " ").split()


def add_rule_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    for flag, verb in (("--select", "on"), ("--ignore", "off")):
        summary = f"turn rules {verb}: codes, prefixes, names or ALL, with commas between"
        add(flag, type=_listed, action="extend", default=[], metavar="RULES", help=summary)
    add("--config", type=Path, metavar="FILE", help="use these settings, not the nearest akaire.toml")
    add("--messages", choices=CHOICES["messages"], help="the language of the findings")


def rule_options(arguments: Namespace) -> Options:
    try:
        Settings().switched(arguments.select, arguments.ignore)
    except SettingsError as error:
        raise CommandError(str(error)) from error
    config = arguments.config and arguments.config.absolute()
    return Options(tuple(arguments.select), tuple(arguments.ignore), arguments.messages, config)
