"""Real errors: sentences with their corrections."""

import json
from dataclasses import dataclass
from pathlib import Path

from analysis.ja.statistics.edits import shared_ends


@dataclass(frozen=True)
class Pair:
    text: str
    fixed: str
    before: str = ""
    after: str = ""
    source: str = ""


def read(path: Path) -> list[Pair]:
    records = map(json.loads, path.read_bytes().splitlines())
    return [Pair(r["text"], r["fixed"], r.get("before", ""), r.get("after", ""), r.get("source", "")) for r in records]


def training_files(folder: Path) -> list[Path]:
    return sorted(folder.glob("*-train.jsonl"))


def difference(text: str, fixed: str) -> tuple[int, int, str]:
    """The smallest edit that mends the text: start, end and replacement."""
    head, tail = shared_ends(text, fixed)
    return head, len(text) - tail, fixed[head : len(fixed) - tail]
