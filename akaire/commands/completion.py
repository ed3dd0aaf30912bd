"""`akaire completion`."""

from argparse import ArgumentParser, Namespace, _SubParsersAction
from collections.abc import Iterator

from akaire.main import COMMANDS, parser_for

_FILE_METAVARS = ("PATH", "FILE")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("shell", choices=["bash", "zsh", "fish", "tcsh", "powershell"], help="the shell")


def _parsers(parser: ArgumentParser) -> Iterator[ArgumentParser]:
    yield parser
    for action in parser._actions:
        if isinstance(action, _SubParsersAction):
            for subparser in action.choices.values():
                yield from _parsers(subparser)


def run(arguments: Namespace) -> int:
    import shtab

    from rules.catalogue import all_rules

    root = parser_for(COMMANDS)
    for action in (action for parser in _parsers(root) for action in parser._actions):
        if action.metavar in _FILE_METAVARS:
            vars(action)["complete"] = shtab.FILE
        elif action.metavar in ("CODE", "RULES"):
            action.choices = [name for rule in all_rules() for name in (rule.code, rule.name)]
    print(shtab.complete(root, arguments.shell))
    return 0
