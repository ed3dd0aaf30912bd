"""`akaire test`: runs the examples of a project's phrase rules, and the specs of its prh files."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from akaire import terminal
from akaire.files import sources
from akaire.terminal import ALARM, CLEAN, CommandError
from akaire.terminal.language import say
from proofreader.settings import Settings, settings_file
from proofreader.settings.user_files import with_phrases, with_prh
from rules.phrases.examples import failures


def add_arguments(parser: ArgumentParser) -> None:
    summary = "phrase rules (.toml) or prh rules (.yml); default: the files that the settings name"
    parser.add_argument("files", nargs="*", metavar="FILE", help=summary)
    parser.add_argument("--config", type=Path, metavar="FILE", help="use these settings, not the nearest akaire.toml")


def _settings(arguments: Namespace) -> Settings:
    if not arguments.files:
        return sources.load_settings(arguments.config or settings_file.nearest(Path()))
    settings = Settings()
    for name in arguments.files:
        if not Path(name).is_file():
            raise CommandError(f"{name}: no such file")
        settings = (with_prh if name.lower().endswith((".yml", ".yaml")) else with_phrases)(settings, [name])
    return settings


def run(arguments: Namespace) -> int:
    known = _settings(arguments).knowledge
    if not (known.phrases or known.prh or known.troubles):
        raise CommandError("there are no rules to test; name a file, or set `phrases` or `prh` in akaire.toml")
    troubles = [*known.troubles, *(str(failure) for phrase in known.phrases for failure in failures(phrase))]
    for trouble in troubles:
        print(terminal.printable(trouble))
    count, failed = len(known.phrases) + len(known.prh), len(troubles)
    summary = say(ja=f"ルールは{count}件、失敗は{failed}件です。", en=f"Rules: {count}. Failures: {failed}.")
    if untested := sum(not phrase.wrong for phrase in known.phrases):
        summary += say(
            ja=f"誤りの例がないフレーズルールが{untested}件あります。",
            en=f" Phrase rules with no wrong example: {untested}.",
        )
    print(summary, file=sys.stderr)
    return ALARM if troubles else CLEAN
