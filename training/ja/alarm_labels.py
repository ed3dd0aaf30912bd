"""Verdicts, model-labelled, on the alarms that the engine raised in text that it had not seen.

Published text has errors of its own, and without these the rankers would be taught that they are right.
"""

import hashlib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from training import lexical

FILE = Path(__file__).parent / "data" / "alarm-labels.tsv"


class Verdict(NamedTuple):
    label: str
    """real, false or unsure."""
    start: int
    end: int
    replacement: str

    def mend(self, folded: str) -> str:
        return folded[: self.start] + self.replacement + folded[self.end :]


def key(folded: str) -> str:
    return hashlib.blake2b(folded.encode(), digest_size=6).hexdigest()


@cache
def _verdicts() -> dict[str, Verdict]:
    rows = lexical.rows(FILE)
    return {row["sentence"]: Verdict(row["label"], int(row["start"]), int(row["end"]), row["edit"]) for row in rows}


def verdict_on(folded: str) -> Verdict | None:
    return _verdicts().get(key(folded))
