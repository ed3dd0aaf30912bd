"""`akaire annotate`."""

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from akaire import terminal
from akaire.checking.arguments import add_rule_arguments, rule_options
from akaire.checking.file import Checker
from akaire.checking.report import Entry
from akaire.files import saving
from akaire.terminal import CLEAN, FAILURE, CommandError
from akaire.terminal.language import say
from analysis.limits import LimitError
from analysis.markup import is_docx
from analysis.markup.docx import DocxError
from analysis.prose import OPAQUE
from analysis.script import has_japanese
from analysis.span import Span
from proofreader.folders import Target
from workbench.red_ink import Remark, annotated


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("path", metavar="FILE", help="a Word document")
    add("-o", "--output", required=True, metavar="FILE", help="where to write the copy")
    add("--track", action="store_true", help="also make each first candidate a tracked change")
    add_rule_arguments(parser)


def _remark(entry: Entry, *, track: bool) -> Remark:
    candidates, lines = entry["candidates"], [entry["message"]]
    if candidates:
        nothing = "（削除）" if has_japanese(entry["message"]) else "(delete)"
        lines.append(f"{entry['text']} → {' / '.join(candidate or nothing for candidate in candidates)}")
    lines.append(f"{entry['code']} {entry['name']}")
    shown = tuple(line.replace(OPAQUE, "□") for line in lines)
    return Remark(Span(entry["start"], entry["end"]), shown, candidates[0] if track and candidates else None)


def _check_names(path: str, output: str) -> None:
    for name in (path, output):
        if not is_docx(name):
            raise CommandError(f"{name}: annotate takes and writes Word documents, whose names end in .docx")
    if Path(output).exists() and Path(output).samefile(path):
        raise CommandError(f"{output}: is the document itself; give the copy another name")


def _summary(output: str, remarks: list[Remark], changes: int) -> str:
    said = say(
        ja=f"{output} に書き出しました。コメントは{len(remarks)}件です。",
        en=f"Wrote {output}. Comments: {len(remarks)}.",
    )
    if changes:
        said += say(ja=f"変更履歴は{changes}件です。", en=f" Tracked changes: {changes}.")
    if untracked := sum(remark.replacement is not None for remark in remarks) - changes:
        said += say(
            ja=f"{untracked}件の候補は変更履歴にできないため、コメントにだけ書きました。",
            en=f" Candidates that could not be tracked, and are in their comments only: {untracked}.",
        )
    return said


def run(arguments: Namespace) -> int:
    path, output = arguments.path, arguments.output
    _check_names(path, output)
    report = Checker(replace(rule_options(arguments), cached=False, with_text=True)).check(Target(path))
    for failure in report.failures:
        terminal.complain(failure)
    if report.failures or not report.original:
        return FAILURE
    remarks = [_remark(entry, track=arguments.track) for entry in report.entries]
    try:
        data, changes = annotated(report.original.data, remarks, datetime.now(UTC))
    except (DocxError, LimitError) as error:
        raise CommandError(f"{path}: {error}") from error
    saving.save(output, data)
    print(terminal.printable(_summary(output, remarks, changes)), file=sys.stderr)
    return CLEAN
