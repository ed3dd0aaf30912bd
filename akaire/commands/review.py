"""`akaire review`."""

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace

from akaire import terminal
from akaire.checking import pool
from akaire.checking.arguments import add_rule_arguments, rule_options
from akaire.files import sources
from akaire.files.left_out import walk_warnings
from akaire.files.sources import STDIN
from akaire.reviewing.walk import Walk
from akaire.terminal import CLEAN, FAILURE, CommandError
from akaire.terminal.language import chosen, say
from proofreader.folders import Walker
from workbench.remedies import written_to


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", default=["."], metavar="PATH", help="a file or a folder (default: .)")
    add_rule_arguments(parser)
    sources.add_encoding_argument(parser)
    add("--no-cache", action="store_true", help="neither read nor write the results kept between runs")


def _summary(walk: Walk) -> str:
    if not (walk.left or walk.can_undo):
        return say(ja="指摘はありません。", en="No findings.")
    fixed, dismissed, listed, skipped = (walk.tally[kind] for kind in ("corrected", "dismissed", "listed", "skipped"))
    return say(
        ja=f"修正{fixed}件、無視{dismissed}件、単語の追加{listed}件、飛ばした指摘{skipped}件です。残りは{walk.left}件です。",
        en=f"{fixed} corrected, {dismissed} dismissed, {listed} listed, {skipped} skipped, {walk.left} left.",
    )


def run(arguments: Namespace) -> int:
    if STDIN in arguments.paths or not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise CommandError(
            say(
                ja="review には端末が必要です。パイプや CI では akaire check を使ってください",
                en="review reads its keys from a terminal; in a pipe or in CI, use `akaire check`",
            )
        )
    from akaire.reviewing.screen import Screen

    options = replace(rule_options(arguments), encoding=arguments.encoding, cached=not arguments.no_cache)
    walker = Walker(sources.lenient(pool.checker_for(options).settings))
    targets = walker.targets(arguments.paths)
    for warning in walk_warnings(walker, targets):
        terminal.complain(warning)
    reports = pool.reports(options, targets, pool.cores())
    walk = Walk(options, {report.path: len(report.entries) for report in reports if report.entries})
    try:
        if walk.waiting:
            Screen(walk).run()
    finally:
        failures = [*walker.failures, *(failure for report in reports for failure in report.failures), *walk.failures]
        if not failures or any(report.checked for report in reports):
            print(_summary(walk))
        for path in walk.written:
            print(terminal.printable(written_to(path).say(chosen())))
        for failure in dict.fromkeys(failures):
            terminal.complain(failure)
    return FAILURE if failures else CLEAN
