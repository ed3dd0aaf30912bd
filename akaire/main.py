"""The `akaire` command. Only the module of the command that was asked for is imported."""

import argparse
import importlib
import os
import sys
from collections.abc import Collection, Sequence

from akaire import terminal, version
from akaire.terminal import FAILURE, CommandError
from analysis.limits import LimitError

COMMANDS = {
    "check": "proofread files and folders",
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
"""Each is a module of `akaire.commands`."""

_INTERRUPTED = 130


def parser_for(commands: Collection[str]) -> argparse.ArgumentParser:
    """The parser, with the arguments of these commands only."""
    parser = argparse.ArgumentParser(prog="akaire", description="A proofreader for Japanese.", allow_abbrev=False)
    parser.add_argument("-V", "--version", action="store_true", help="show the version and exit")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        description = f"{summary[0].upper()}{summary[1:]}."
        subparser = subparsers.add_parser(name, help=summary, description=description, allow_abbrev=False)
        if name in commands:
            module = importlib.import_module(f"akaire.commands.{name}")
            module.add_arguments(subparser)
            subparser.set_defaults(run=module.run)
    return parser


def _run(argv: Sequence[str]) -> int:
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
