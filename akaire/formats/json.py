"""One array, with a finding a line."""

from collections.abc import Sequence
from typing import TextIO

from akaire.checking.report import Report
from akaire.terminal import json_array


def write(reports: Sequence[Report], stream: TextIO) -> None:
    found = ((report.path, entry) for report in reports for entry in report.entries)
    print(
        json_array({"path": path, **{k: v for k, v in one.items() if k != "context"}} for path, one in found),
        file=stream,
    )
