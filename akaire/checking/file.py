"""Checking one file from its bytes to its report. This is what a worker process runs."""

import logging
import os
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from akaire.checking.report import Original, Report, entries
from akaire.files import sources
from akaire.files.sources import STDIN, Source
from akaire.terminal import CommandError
from analysis.encoding import BinaryError
from analysis.limits import LimitError
from analysis.markup.base import Markup
from proofreader.draft import Draft
from proofreader.folders import Target
from proofreader.mark import Mark
from proofreader.runner import Proofreader, logger
from proofreader.settings import Settings

if TYPE_CHECKING:
    from akaire.checking.cache import Slot
    from akaire.checking.project_counts import ProjectCounts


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
    cached: bool = True
    with_text: bool = False
    """Whether the reports are to carry the files themselves."""


class Checker:
    def __init__(self, options: Options) -> None:
        self._options = options
        self._proofreaders: dict[tuple[Path | None, tuple[int, ...]], Proofreader] = {}
        self._troubles: list[str] = []
        self._a_rule_failed = False
        logger.addFilter(self._note_failure)

    def settings(self, name: str) -> Settings:
        return self._proofreader(name).settings

    def recall(self, target: Target) -> Report | None:
        """The report of an earlier run, if nothing that it depends on has changed."""
        with suppress(CommandError):
            if self._is_cached(target):
                found = self._slot(target.name, data := sources.read_bytes(target.name)).load()
                has_work = self._options.fix or self._options.diff
                if found is not None and not (has_work and found):
                    return Report(target.name, found, checked=True, original=self._original(target.name, data))
        return None

    def warm_up(self, target: Target) -> None:
        """Load the models and tables, so that forked workers share them."""
        with suppress(CommandError):
            self.draft(target.name, self.settings(target.name).markup_for(target.name)).check(
                "赤を入れる準備をします。"
            )

    def check(self, target: Target) -> Report:
        report = Report(self._options.stdin_name if target.name == STDIN else target.name)
        try:
            self._check(target, report)
        except LimitError as error:
            report.failures.append(f"{report.path}: {error}")
        except CommandError as error:
            if target.named or not isinstance(error.__cause__, BinaryError):
                report.failures.append(str(error))
        except Exception:
            logger.exception("akaire failed on %a", report.path)
            report.failures.append(f"{report.path}: not checked, because of a bug in akaire")
        report.failures += self._troubles
        return report

    def _check(self, target: Target, report: Report) -> None:
        data = sources.read_bytes(target.name)
        source = sources.source_of(report.path, data, self._options.encoding, self.settings(report.path))
        draft = self.draft(report.path, source.markup, cached=self._is_cached(target))
        if sources.is_docx(report.path):
            marks = [replace(mark, safe=False) for mark in draft.check(source.text).marks]
        elif self._options.fix or self._options.diff:
            source, marks = self._fix(target, source, draft, report)
        else:
            marks = draft.check(source.text).marks
        report.entries, report.checked = entries(source.text, marks), True
        report.original = self._original(report.path, source.data)
        if self._is_cached(target) and not (self._troubles or self._a_rule_failed):
            self._slot(target.name, source.data).store(report.entries)

    @cached_property
    def _project_counts(self) -> "ProjectCounts":
        from akaire.checking.project_counts import ProjectCounts

        return ProjectCounts(self.settings, self._options.encoding)

    def _is_in_project(self, name: str) -> bool:
        return self.settings(name).consistency == "project"

    def draft(self, name: str, markup: Markup, *, cached: bool = False) -> Draft:
        draft = Draft(self._proofreader(name), markup, cached=cached)
        draft.widen = self._project_counts.widening(name) if self._is_in_project(name) else None
        draft.dismissals = sources.dismissals_for(name)
        return draft

    def _original(self, name: str, data: bytes) -> Original | None:
        options, settings = self._options, self.settings(name)
        return (
            Original(data, options.encoding, settings.language, settings.messages, settings.markups)
            if options.with_text
            else None
        )

    def _note_failure(self, record: logging.LogRecord) -> bool:
        self._a_rule_failed |= record.levelno >= logging.ERROR
        return True

    def _is_cached(self, target: Target) -> bool:
        # A pipe can be read only once.
        is_file = target.name != STDIN and os.path.isfile(target.name)  # noqa: PTH113
        return self._options.cached and is_file and self.settings(target.name).cache

    def _slot(self, name: str, data: bytes) -> "Slot":
        from akaire.checking.cache import Slot

        options, settings = self._options, self.settings(name)
        chosen = options.select, options.ignore, options.messages, options.encoding, settings.path, settings.sources
        others = self._project_counts.digest(name) if self._is_in_project(name) else b""
        return Slot(name, data, ascii((chosen, settings.overridden, sources.dismissals_for(name))).encode(), others)

    def _proofreader(self, name: str) -> Proofreader:
        options = self._options
        settings = sources.load_settings(options.config or sources.settings_path(name)).for_file(Path(name))
        if (key := (settings.path, settings.overridden)) not in self._proofreaders:
            settings = settings.switched(options.select, options.ignore)
            settings = replace(settings, messages=options.messages or settings.messages)
            self._proofreaders[key] = Proofreader(settings, report=self._troubles.append)
        return self._proofreaders[key]

    def _fix(self, target: Target, source: Source, draft: Draft, report: Report) -> tuple[Source, list[Mark]]:
        """The source as it is afterwards, and its marks."""
        from akaire.checking import fixing
        from akaire.files import saving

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
            # A filter that gives nothing back would empty the editor's buffer.
            report.output = source.data if target.name == STDIN and not self._options.diff else b""
            return source, marks
        if marks and source.markup.may_be_code(source.text):
            report.warnings.append(fixing.spared(source.name))
        report.fixes = fixed.made
        report.failures += [
            f"{source.name}: {mark.words} is not fixed: {source.decoded.encoding} cannot hold {mark.proposals[0]}"
            for mark in fixed.refused
        ]
        return (source, marks) if self._options.diff else (fixed.source, fixed.remaining)
