"""The dictionary's tables of synonyms, antonyms and semantic categories.

python -m training.ja.thesaurus WORD_LISTS
"""

import argparse
import lzma
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from analysis.ja.thesaurus import FOLDER
from analysis.script import has_japanese
from training import lexical

_ANTONYMS = re.compile(r"反義:(\S+)")


def synonyms(folder: Path) -> Iterator[Sequence[str]]:
    """A group a row. A cell holds the spellings of one word between `;`, the usual one first."""
    groups: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for row in lexical.rows(folder / "sudachi-synonyms.tsv.xz"):
        # Not the misspellings, misuses and former names, nor the words that Sudachi itself never offers.
        if row["variant"] != "3" and row["form_type"] not in ("3", "4") and row["expansion"] != "2":
            word = row["lexeme"], row["form_type"], row["abbreviation"]
            groups[row["group"]][" ".join(word)].append(row["headword"])
    for group in groups.values():
        words = [";".join(spellings) for spellings in group.values() if has_japanese(spellings[0])]
        if len(words) > 1:
            yield words


def _plain(word: str, pos: str) -> str:
    """JUMAN lists a な-adjective with its だ."""
    return word.removesuffix("だ") if pos.startswith("形容詞") else word


def antonyms(entries: list[dict[str, str]]) -> Iterator[Sequence[str]]:
    for row in entries:
        for listed in _ANTONYMS.findall(row["other"]):
            for pos, _, word in (one.rpartition(":") for one in listed.split(";")):
                pair = _plain(row["canonical"].partition("/")[0], row["pos"]), _plain(word.partition("/")[0], pos)
                yield from (pair, pair[::-1])


def categories(entries: list[dict[str, str]]) -> Iterator[Sequence[str]]:
    for row in entries:
        for spelling in row["spellings"].split(";") if row["categories"] else ():
            if spelling != row["reading"] or spelling == row["lemma"]:
                yield spelling, row["reading"], row["categories"]


def _write(name: str, rows: Iterable[Sequence[str]]) -> None:
    text = "".join(sorted({"\t".join(row) + "\n" for row in rows}))
    (FOLDER / f"{name}.tsv.xz").write_bytes(lzma.compress(text.encode()))


def build(folder: Path) -> None:
    entries = lexical.rows(folder / "juman-categories.tsv.xz")
    _write("synonyms", synonyms(folder))
    _write("antonyms", antonyms(entries))
    _write("categories", categories(entries))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("word_lists", type=Path, help="the folder of Sudachi's and JUMAN's tables")
    build(parser.parse_args().word_lists)
