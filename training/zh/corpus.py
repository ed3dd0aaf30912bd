"""The corpus in three parts: for the language models, for the ranker, and for measuring."""

import lzma
import zlib
from enum import Enum
from pathlib import Path

from training.corpus import sources

# The files mark no documents, so runs of lines stand in for them.
_PASSAGE = 100
EVERYDAY = ("tatoeba", "storybooks", "common-voice-zh-tw")
"""Daily life is a twentieth of the corpus and much of what people write, so these sources count for more."""
TRANSCRIPTS = "transcripts-taiwan"
"""Half of the corpus, and mostly one speaker."""


class Part(Enum):
    MODELS = "models"
    RANKER = "ranker"
    MEASURING = "measuring"


def weight(source: str) -> float:
    """How often the network reads a source in one pass. Users seldom transcribe speech or draft statutes."""
    return 0.25 if source == TRANSCRIPTS else 0.6 if source.startswith("law") else 1.5 if source in EVERYDAY else 1


def _part(source: str, passage: list[str]) -> Part:
    lot = zlib.crc32(passage[0].encode()) % 100
    if lot == 0:
        return Part.MEASURING
    return Part.RANKER if lot <= (10 if source in EVERYDAY else 2 if source == TRANSCRIPTS else 6) else Part.MODELS


def passages(folder: Path, part: Part) -> dict[str, list[list[str]]]:
    """By source."""
    found = {}
    for source, path in sources(folder).items():
        lines = [line for line in lzma.decompress(path.read_bytes()).decode().split("\n") if line]
        runs = (lines[start : start + _PASSAGE] for start in range(0, len(lines), _PASSAGE))
        found[source] = [run for run in runs if _part(source, run) is part]
    return found


def sentences(folder: Path, part: Part) -> dict[str, list[str]]:
    return {source: [line for run in runs for line in run] for source, runs in passages(folder, part).items()}
