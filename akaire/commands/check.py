"""`akaire check`."""

import atexit
import gc
import importlib
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from akaire import terminal
from akaire.checking import pool
from akaire.checking.arguments import add_rule_arguments, rule_options
from akaire.checking.file import Options
from akaire.checking.report import Report, is_alarm
from akaire.checking.summary import summary_of
from akaire.files import sources
from akaire.files.left_out import walk_warnings
from akaire.files.sources import STDIN
from akaire.formats import FOR_PEOPLE, FORMATS
from akaire.terminal import ALARM, CLEAN, FAILURE, CommandError
from analysis.markup.base import LINE_END
from proofreader.folders import Target, Walker


def _positive(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise ArgumentTypeError("must be a whole number from 1")
    return int(text)


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "paths", nargs="*", default=["."], metavar="PATH", help="a file, a folder, or - for standard input (default: .)"
    )
    add("--format", choices=FORMATS, default="text", help="default: text")
    add("--statistics", action="store_const", dest="format", const="statistics", help="count the findings by rule")
    add_rule_arguments(parser)
    add("--fix", action="store_true", help="apply the safe fixes")
    add("--diff", action="store_true", help="show the safe fixes as a diff, and change nothing")
    sources.add_encoding_argument(parser)
    add("--stdin-filename", default=STDIN, metavar="NAME", help="the name that gives standard input its markup")
    add("--force-exclude", action="store_true", help="apply `exclude` to the paths named here too")
    add("--baseline", type=Path, metavar="FILE", help="report only the findings that are not in this file")
    add("--update-baseline", action="store_true", help="record the present findings in the baseline file")
    add("-j", "--jobs", type=_positive, default=pool.cores(), metavar="N", help="processes to use (default: all cores)")
    add("--no-cache", action="store_true", help="neither read nor write the results kept between runs")


def _options(arguments: Namespace) -> Options:
    if arguments.update_baseline and not arguments.baseline:
        raise CommandError("--update-baseline needs --baseline FILE")
    if arguments.diff and arguments.format != "text":
        raise CommandError(f"--diff prints a diff, and cannot go with --format {arguments.format}")
    return replace(
        rule_options(arguments),
        encoding=arguments.encoding,
        stdin_name=arguments.stdin_filename,
        fix=arguments.fix,
        diff=arguments.diff,
        on_terminal=sys.stdout.isatty(),
        cached=not arguments.no_cache,
        with_text=arguments.format == "html",
    )


def _write_output(output: bytes, options: Options) -> None:
    if options.on_terminal:
        print(*map(terminal.printable, LINE_END.split(output.decode(errors="replace"))), sep="\n", end="")
    else:
        sys.stdout.buffer.write(output)


def _reports(walker: Walker, options: Options, arguments: Namespace) -> list[Report]:
    targets, rest = walker.targets(arguments.paths), Report("", failures=walker.failures)
    if Target(STDIN) in targets and not walker.admits(options.stdin_name):
        targets.remove(Target(STDIN))
        text = sources.read_bytes(STDIN)
        rest.output = text if options.fix and not options.diff else b""
    rest.warnings = [*walk_warnings(walker, targets)]
    return [*pool.reports(options, targets, arguments.jobs), rest]


def run(arguments: Namespace) -> int:
    # Analysis makes many objects and next to no cycles, so the default collections only cost time.
    gc.set_threshold(100_000, 50, 100)
    options = _options(arguments)
    baseline = None
    if arguments.baseline:
        from akaire.checking.baseline import Baseline

        baseline = Baseline(arguments.baseline, must_exist=not arguments.update_baseline)
    walker = Walker(sources.lenient(pool.checker_for(options).settings), force_exclude=arguments.force_exclude)
    reports = _reports(walker, options, arguments)
    if baseline and arguments.update_baseline:
        baseline.update(reports)
    known = baseline.subtract(reports) if baseline else 0
    if options.cached:
        from akaire.checking.cache import sweep

        sweep()
    # Python would search all that the check has made for cycles as it exits: a tenth of a long file's time.
    atexit.register(gc.freeze)
    return _tell(reports, options, arguments, known)


def _tell(reports: Sequence[Report], options: Options, arguments: Namespace, known: int) -> int:
    for report in reports:
        _write_output(report.output, options)
    if not options.diff:
        stream = sys.stderr if options.fix and STDIN in arguments.paths else sys.stdout
        importlib.import_module(f"akaire.formats.{arguments.format}").write(reports, stream)
    sys.stdout.flush()
    failures = dict.fromkeys(failure for report in reports for failure in report.failures)
    for message in (*(warning for report in reports for warning in report.warnings), *failures):
        terminal.complain(message)
    if arguments.format in FOR_PEOPLE and (not failures or any(report.checked for report in reports)):
        print(summary_of(reports, options, known), file=sys.stderr)
    if failures:
        return FAILURE
    return ALARM if any(is_alarm(entry) for report in reports for entry in report.entries) else CLEAN
