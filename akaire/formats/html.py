"""One page, for a reader with no editor."""

from collections.abc import Sequence
from typing import TextIO

from akaire.checking.report import Entry, Report
from akaire.files import sources
from akaire.terminal.tables import write_utf_8
from analysis.span import Span
from proofreader.settings import Settings
from workbench.notes import Note
from workbench.reading import unchecked_draft
from workbench.report import report as page
from workbench.tables import Labels


def _note(entry: Entry) -> Note:
    about = entry["code"], entry["severity"], entry["message"], entry["explanation"], entry["candidates"]
    return Note(Span(entry["start"], entry["end"]), *about, entry["doubt"])


def write(reports: Sequence[Report], stream: TextIO) -> None:
    documents, messages = {}, "auto"
    for report in reports:
        if original := report.original:
            settings, messages = Settings(language=original.language, markups=original.markups), original.messages
            source = sources.source_of(report.path, original.data, original.encoding, settings)
            draft = unchecked_draft(settings, source.markup)
            documents[report.path] = draft.check(source.text).document
    findings = {report.path: [*map(_note, report.entries)] for report in reports}
    failures = [*dict.fromkeys(failure for report in reports for failure in report.failures)]
    write_utf_8(page(documents, findings, failures, Labels(messages, documents.values())), stream)
