"""The nouns that 化 often follows and the particle か next to never does, for JA303.

python -m training.ja.ka_stems CORPUS
"""

import argparse
import re
import textwrap
from collections import Counter
from pathlib import Path

from analysis.ja.words import words
from analysis.script import KANJI, KATAKANA
from rules.ja.tables import FOLDER
from training import corpus

# Expository prose, where 化 is at home, and debate, where the question か is.
_SOURCES = ("docs-", "whitepaper", "laws", "wikinews", "wikipedia-misc", "pm-", "tokyo")
_SUFFIXED = re.compile(f"([{KANJI}]{{2}}|(?<![{KATAKANA}])[{KATAKANA}]{{3,}})(化|か(?![らけかつなね]))")
_OFTEN, _RARER = 20, 50


def build(folder: Path, out: Path) -> None:
    counts: Counter[tuple[str, str]] = Counter()
    for name, path in corpus.sources(folder).items():
        for sentences in corpus.documents(path, held_out=False) if name.startswith(_SOURCES) else ():
            counts.update(_SUFFIXED.findall("\n".join(sentences)))
    stems = [stem for (stem, end), n in counts.items() if end == "化" and n >= max(_OFTEN, _RARER * counts[stem, "か"])]
    # 関係強化 and 食文化 end in words of their own.
    stems = [stem for stem in stems if [word.text for word in words(stem + "化")] == [stem, "化"]]
    heading = "# Nouns that 化 follows far more often than か does. Written by training/ja/ka_stems.py."
    out.write_text("\n".join([heading, *textwrap.wrap(" ".join(sorted(stems)), 60), ""]), "utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder of *.txt.xz files")
    build(parser.parse_args().corpus, FOLDER / "ka-stems.txt")
