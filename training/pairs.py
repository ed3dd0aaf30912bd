"""Real errors: sentences with their corrections."""

import json
from dataclasses import dataclass
from pathlib import Path

from analysis.ja.statistics.edits import shared_ends

# Pairs without a source come in runs from neighbouring revisions, often of one editor.
_RUN = 42


@dataclass(frozen=True)
class Pair:
    text: str
    fixed: str
    before: str = ""
    after: str = ""
    author: str = ""
    """The repository, or the run of neighbouring revisions. Cross-validation never parts an author's pairs."""


def _author(source: str, path: Path, number: int) -> str:
    return source.partition("@")[0] or f"{path.stem}{number // _RUN}"


def read(path: Path) -> list[Pair]:
    records = map(json.loads, path.read_bytes().splitlines())
    return [
        Pair(r["text"], r["fixed"], r.get("before", ""), r.get("after", ""), _author(r.get("source", ""), path, n))
        for n, r in enumerate(records)
    ]


def training_files(folder: Path) -> list[Path]:
    return sorted(folder.glob("*-train.jsonl"))


def difference(text: str, fixed: str) -> tuple[int, int, str]:
    """The smallest edit that mends the text: start, end and replacement."""
    head, tail = shared_ends(text, fixed)
    return head, len(text) - tail, fixed[head : len(fixed) - tail]
