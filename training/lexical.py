"""Reading the word lists: tab-separated files with a header row, perhaps compressed."""

import csv
import lzma
from pathlib import Path


def rows(path: Path) -> list[dict[str, str]]:
    text = (lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()).decode()
    return list(csv.DictReader(text.splitlines(), delimiter="\t", quoting=csv.QUOTE_NONE))
