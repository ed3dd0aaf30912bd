"""One array, with a finding a line."""

from collections.abc import Sequence
from typing import TextIO

from akaire.report import Report
from akaire.terminal import json_text


def write(reports: Sequence[Report], stream: TextIO) -> None:
    lines = [
        json_text({"path": report.path, **{key: value for key, value in entry.items() if key != "context"}})
        for report in reports
        for entry in report.entries
    ]
    print("[\n" + ",\n".join(lines) + "\n]" if lines else "[]", file=stream)
