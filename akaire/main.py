"""The `akaire` command. Only the module of the command that was asked for is imported."""

import argparse
import importlib
import os
import sys
from collections.abc import Collection, Sequence
from contextlib import suppress
from pathlib import Path

from akaire import terminal, version
from akaire.terminal import FAILURE, CommandError, language
from akaire.terminal.parser import Parser, translated
from analysis.limits import LimitError

COMMANDS = {
    "check": "proofread files and folders",
    "annotate": "write a copy of a Word document with the findings as comments",
    "review": "walk through the findings, with a key for each answer",
    "dismissed": "list the findings that were dismissed, or take a dismissal back",
    "kwic": "list keywords in context, with homophones and variants side by side",
    "terms": "rank the key terms",
    "analyze": "print the structured text, as words or as JSON",
    "stats": "count lengths, scripts and sentence endings",
    "dict": "look up homophones and synonyms, or query the dictionary in SQL",
    "rule": "list the rules, or explain one",
    "test": "run the examples of a project's own rules",
    "init": "write a commented akaire.toml, taking over what it can of a .textlintrc",
    "schema": "print the JSON Schema of akaire.toml",
    "completion": "print a completion script for a shell",
    "lsp": "run the language server on standard input and output",
}
"""Each is a module of `akaire.commands`. All help is written in English, and translated in data/help.ja.toml."""

_INTERRUPTED = 130


def parser_for(commands: Collection[str]) -> argparse.ArgumentParser:
    """The parser, with the arguments of these commands only."""
    parser = Parser(prog="akaire", description="A proofreader for Japanese.")
    parser.add_argument("-V", "--version", action="store_true", help="show the version and exit")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        description = language.say(ja=f"{translated(summary)}。", en=f"{summary[0].upper()}{summary[1:]}.")
        subparser = subparsers.add_parser(name, help=summary, description=description)
        if name in commands:
            module = importlib.import_module(f"akaire.commands.{name}")
            module.add_arguments(subparser)
            subparser.set_defaults(run=module.run)
    return parser


def _messages(argv: Sequence[str]) -> str:
    """The `messages` setting, which is needed before the arguments can be parsed. What is wrong is reported later."""
    if argv and argv[0] in ("lsp", "-V", "--version"):  # they need not wait for any settings
        return "auto"
    from akaire.files import sources

    early = Parser(add_help=False, exit_on_error=False)
    early.add_argument("--messages")
    early.add_argument("--config", type=Path)
    with suppress(argparse.ArgumentError, CommandError, OSError):
        given, _ = early.parse_known_args(argv)
        path = given.config.absolute() if given.config else sources.settings_path(sources.STDIN)
        return str(given.messages or sources.load_settings(path).messages)
    return "auto"


def _run(argv: Sequence[str]) -> int:
    language.choose(_messages(argv))
    parser = parser_for(argv[:1])
    arguments = parser.parse_args(argv)
    if arguments.version:
        print(f"akaire {version()}")
        return 0
    if "run" not in arguments:
        parser.print_help(sys.stderr)
        return FAILURE
    status: int = arguments.run(arguments)
    return status


def _use_one_blas_thread() -> None:
    """The models' matrices are small, so threads only get in each other's way, and files are checked a process a core.

    This must come before numpy is imported; worker processes inherit it.
    """
    for library in ("OPENBLAS", "OMP", "MKL", "BLIS"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    os.environ.setdefault("VECLIB_MAXIMUM_THREADS", "1")


def main(argv: Sequence[str] | None = None) -> int:
    _use_one_blas_thread()
    terminal.prepare()
    try:
        status = _run(sys.argv[1:] if argv is None else argv)
        sys.stdout.flush()
    except CommandError as error:
        terminal.complain(str(error))
        return FAILURE
    except LimitError as error:
        terminal.complain(f"the text {error}")
        return FAILURE
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as error:
        if not isinstance(error, BrokenPipeError):
            terminal.complain(f"{error.filename or 'cannot write the output'}: {error.strerror}")
        if not error.filename:
            # Python flushes once more as it exits, and would print a traceback.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILURE
    except Exception as error:
        import traceback

        from analysis.models.store import ModelError  # with numpy, which `akaire --version` need not wait for

        if isinstance(error, ModelError):
            terminal.complain(str(error))
            return FAILURE
        # Python's own status would be 1, which says that the check ran and found something.
        traceback.print_exc()
        return FAILURE
    return status
