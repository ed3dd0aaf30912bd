"""GitHub Actions' workflow commands, which become annotations on a pull request."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import TextIO

from akaire.checking.report import Report, is_alarm
from akaire.terminal import printable

_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_PROPERTY = {**_MESSAGE, ord(":"): "%3A", ord(","): "%2C"}


def write(reports: Sequence[Report], stream: TextIO) -> None:
    for report in reports:
        for entry in report.entries:
            properties = {
                "file": (path := PurePath(report.path).as_posix()),
                "line": entry["line"],
                "endLine": entry["end_line"],
                "title": f"akaire {entry['code']} {entry['name']}",
            }
            if entry["line"] == entry["end_line"]:
                properties |= {"col": entry["column"], "endColumn": entry["end_column"]}
            listed = ",".join(f"{key}={str(value).translate(_PROPERTY)}" for key, value in properties.items())
            proposal = f"\n{entry['text']} -> {' / '.join(entry['candidates'])}" if entry["candidates"] else ""
            level = entry["severity"] if is_alarm(entry) else "notice"
            # GitHub shows ten annotations of a level. The others are only in the log, which hides their properties.
            message = f"{path}:{entry['line']}:{entry['column']}: {entry['code']} {entry['message']}{proposal}"
            print(printable(f"::{level} {listed}::{message.translate(_MESSAGE)}"), file=stream)
