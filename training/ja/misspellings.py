"""The English misspellings of JA248: those of codespell's dictionary that have one correction.

python -m training.ja.misspellings
"""

import lzma
import re
from importlib.resources import files
from pathlib import Path

from rules.ja.tables import FOLDER

# Shorter strings are abbreviations and identifiers as often as slips.
_ENTRY = re.compile(r"^([a-z]{5,})->([a-z]{4,})$", re.MULTILINE)


def build(out: Path) -> None:
    entries = _ENTRY.findall((files("codespell_lib") / "data" / "dictionary.txt").read_text("utf-8"))
    # A word with a letter cut off its end is how short identifiers are made.
    slips = [(wrong, right) for wrong, right in entries if not right.startswith(wrong) or len(wrong) > 7]
    out.write_bytes(lzma.compress("".join(f"{wrong}\t{right}\n" for wrong, right in sorted(slips)).encode()))


if __name__ == "__main__":
    build(FOLDER / "misspellings.tsv.xz")
