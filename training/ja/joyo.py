"""The kanji of the 常用漢字表, for JA127.

python -m training.ja.joyo WORD_LISTS
"""

import argparse
import textwrap
from pathlib import Path

from rules.ja.tables import FOLDER
from training import lexical


def build(word_lists: Path, out: Path) -> None:
    kanji = dict.fromkeys(row["kanji"] for row in lexical.rows(word_lists / "joyo-kanji.tsv"))
    heading = f"# The {len(kanji):,} kanji of the 常用漢字表 (2010). Written by training/ja/joyo.py."
    out.write_text("\n".join([heading, *textwrap.wrap("".join(kanji), 50), ""]), "utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("word_lists", type=Path, help="the folder that holds joyo-kanji.tsv")
    build(parser.parse_args().word_lists, FOLDER / "joyo.txt")
