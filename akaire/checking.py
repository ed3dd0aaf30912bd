"""Checking one file from its bytes to its report. This is what a worker process runs."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from akaire import sources
from akaire.report import Report, entries
from akaire.sources import STDIN, Source
from akaire.terminal import CommandError
from analysis.encoding import BinaryError
from rules.draft import Draft
from rules.mark import Mark
from rules.proofreader import Proofreader
from rules.settings import Settings


class Target(NamedTuple):
    name: str
    named: bool = True
    """On the command line, and not found in a folder."""


@dataclass(frozen=True)
class Options:
    select: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    messages: str | None = None
    config: Path | None = None
    encoding: str | None = None
    stdin_name: str = STDIN
    fix: bool = False
    diff: bool = False
    on_terminal: bool = False


class Checker:
    def __init__(self, options: Options) -> None:
        self._options = options
        self._proofreaders: dict[Path | None, Proofreader] = {}
        self._troubles: list[str] = []

    def name_of(self, target: Target) -> str:
        return self._options.stdin_name if target.name == STDIN else target.name

    def settings(self, name: str) -> Settings:
        return self._proofreader(name).settings

    def check(self, target: Target) -> Report:
        report = Report(self.name_of(target))
        try:
            source = sources.source_of(report.path, sources.read_bytes(target.name), self._options.encoding)
            draft = Draft(self._proofreader(report.path), source.markup)
            if self._options.fix or self._options.diff:
                source, marks = self._fix(target, source, draft, report)
            else:
                marks = draft.check(source.text).marks
            report.entries, report.checked = entries(source.text, marks), True
        except CommandError as error:
            if target.named or not isinstance(error.__cause__, BinaryError):
                report.failures.append(str(error))
        report.failures += self._troubles
        return report

    def _proofreader(self, name: str) -> Proofreader:
        options = self._options
        path = options.config or sources.settings_path(name)
        if path not in self._proofreaders:
            settings = sources.load_settings(path).switched(options.select, options.ignore)
            settings = replace(settings, messages=options.messages or settings.messages)
            self._proofreaders[path] = Proofreader(settings, report=self._troubles.append)
        return self._proofreaders[path]

    def _fix(self, target: Target, source: Source, draft: Draft, report: Report) -> tuple[Source, list[Mark]]:
        """The source as it is afterwards, and its marks."""
        from akaire import fixing, saving

        marks = draft.check(source.text).marks
        try:
            fixed = fixing.fixed(source, draft)
            if self._options.diff:
                report.output = fixing.diff(source, fixed.source, exact=not self._options.on_terminal)
            elif target.name == STDIN:
                report.output = fixed.source.text.encode() if self._options.on_terminal else fixed.source.data
            elif fixed.made:
                saving.save(target.name, fixed.source.data, expected=source.data)
        except CommandError as error:
            report.failures.append(str(error))
            return source, marks
        report.fixes = fixed.made
        report.failures += [
            f"{source.name}: {mark.words} is not fixed: {source.decoded.encoding} cannot hold {mark.proposals[0]}"
            for mark in fixed.refused
        ]
        return (source, marks) if self._options.diff else (fixed.source, fixed.remaining)
