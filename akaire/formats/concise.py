"""A finding a line, for `grep` and for an editor's error list."""

from collections.abc import Sequence
from typing import TextIO

from akaire.checking.report import Report
from akaire.formats.text import headline, proposal


def write(reports: Sequence[Report], stream: TextIO) -> None:
    for report in reports:
        for entry in report.entries:
            print(headline(report.path, entry, stream) + proposal(entry, stream), file=stream)
