"""How many findings each rule has, the most first."""

from collections import Counter
from collections.abc import Sequence
from typing import TextIO

from akaire.checking.report import Report
from akaire.terminal import styled
from akaire.terminal.language import say


def write(reports: Sequence[Report], stream: TextIO) -> None:
    found = [entry for report in reports for entry in report.entries]
    counts = Counter(sorted((entry["code"], entry["name"]) for entry in found))
    doubts = Counter(entry["code"] for entry in found if entry["doubt"])
    for (code, name), count in counts.most_common():
        among = (
            say(ja=f"（うち念のための確認{doubts[code]}件）", en=f" (doubts: {doubts[code]})") if doubts[code] else ""
        )
        print(f"{count:5} {styled(code, 'bold', stream)} {name}{styled(among, 'faint', stream)}", file=stream)
