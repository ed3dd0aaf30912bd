"""REVISE's experiment: compounds that hold a homophone, as written and with a wrong homophone swapped in.

    python -m benchmarks.revise DATA

The compounds come from the documents of DATA/corpus that training holds out. Each stands alone, as in the paper,
and then in its sentence. A threshold is chosen on one half of the compounds and measured on the other.
"""

import argparse
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from analysis.ja.statistics import files
from analysis.ja.statistics.batch import Models, models
from analysis.ja.statistics.compounds import joins_compounds
from analysis.ja.statistics.folding import LONGEST, fold
from analysis.ja.statistics.lexicon import NAME
from analysis.ja.statistics.ranking import context_fits
from analysis.ja.statistics.tokens import Token, tokenize
from analysis.markup.plain import PLAIN
from analysis.script import is_kanji
from analysis.span import Span
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from training import corpus

READINGS = (
    "かがく きかい きせい きょうこう きょうそう きょうど げんか こうがい こうぎょう こうたい こうない こうひょう "
    "さいてい してん しょうがく しょうきゃく しょめい じてん せんしん たいこう ちか ていがく でんき とし ないぞう "
    "にほん にんき はんめん ふよう ほけん"
)
# The paper has about three homophones a reading.
_HOMOPHONES = 4
_MOST_A_WORD = 30
_FLAGGED = 0.04


class Case(NamedTuple):
    words: list[Token]
    """The compound."""
    n: int
    rivals: list[str]
    before: str
    after: str

    @property
    def compound(self) -> str:
        return "".join(word.text for word in self.words)

    @property
    def span(self) -> Span:
        start = sum(len(word.text) for word in self.words[: self.n])
        return Span(start, start + len(self.words[self.n].text))

    def swapped(self) -> Iterator["Case"]:
        written = self.words[self.n]
        for rival in self.rivals:
            words = [*self.words[: self.n], written._replace(text=rival), *self.words[self.n + 1 :]]
            yield self._replace(words=words, rivals=[written.text, *(r for r in self.rivals if r != rival)])


def homophones(known: Models) -> dict[str, list[str]]:
    """The commonest nouns of two kanji for each reading."""
    sets = {}
    for reading in READINGS.split():
        entries = (entry for entry in known.lexicon.read_as(reading) if entry.pos != NAME or entry.spelling == "日本")
        spellings = dict.fromkeys(e.spelling for e in entries if len(e.spelling) == 2 and is_kanji(e.spelling))
        sets[reading] = list(spellings)[:_HOMOPHONES]
    return sets


def cases(folder: Path, known: Models) -> list[Case]:
    """Each distinct compound once, and no homophone more often than `_MOST_A_WORD`."""
    rivals = {word: [other for other in some if other != word] for some in homophones(known).values() for word in some}
    found: dict[str, dict[str, Case]] = {word: {} for word in rivals}
    for path in corpus.sources(folder).values():
        for sentence in (s for document in corpus.documents(path, held_out=True) for s in document):
            if len(sentence) > LONGEST or not any(word in sentence for word in rivals):
                continue
            words = tokenize(fold(sentence))[0]
            for n in (n for n, word in enumerate(words) if word.text in rivals and joins_compounds(word)):
                start, end = n, n + 1
                while start and joins_compounds(words[start - 1]):
                    start -= 1
                while end < len(words) and joins_compounds(words[end]):
                    end += 1
                before, after = ("".join(word.text for word in side) for side in (words[:start], words[end:]))
                case = Case(words[start:end], n - start, rivals[words[n].text], before, after)
                if end - start > 1:
                    found[words[n].text].setdefault(case.compound, case)
    return [some[c] for some in found.values() for c in sorted(some, key=_shuffled)[:_MOST_A_WORD]]


def _shuffled(compound: str) -> int:
    return zlib.crc32(compound.encode())


def suspicion(known: Models, case: Case) -> tuple[float, float]:
    """The best rival's log odds in the compound alone: by the restrictions, and by all that ranks the menu."""
    before, after = case.compound[: case.span.start], case.compound[case.span.end :]
    written = case.words[case.n].text
    odds = np.array([known.compounds.preference(case.words, case.n, rival)[0] for rival in case.rivals])
    fits = context_fits(before, written, after, [written, *case.rivals])
    return odds.max(), fits[1:].max() - fits[0]


def marked(case: Case, *, in_sentence: bool) -> tuple[bool, bool]:
    """Whether the homophone draws an alarm, and whether it draws that or a doubt."""
    before, after = (case.before, case.after) if in_sentence else ("", "")
    marks = Draft(Proofreader(), PLAIN).check(before + case.compound + after).marks
    own = [mark for mark in marks if mark.span.overlaps(case.span.shifted(len(before)))]
    return any(mark.severity.is_alarm for mark in own), any(m.severity.is_alarm or m.rule.statistical for m in own)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    known = models(files.MODELS)
    every = cases(parser.parse_args().data / "corpus", known)
    tuning, right = every[::2], every[1::2]
    wrong = [swapped for case in right for swapped in case.swapped()]
    print(f"{len(right)} right compounds, {len(wrong)} wrong ones")
    scores = [np.array([suspicion(known, case) for case in some]) for some in (tuning, wrong, right)]
    for column, name in enumerate(("restrictions alone", "restrictions, n-grams and network")):
        threshold = np.quantile(scores[0][:, column], 1 - _FLAGGED)
        detected, flagged = (100 * np.mean(some[:, column] > threshold) for some in scores[1:])
        print(f"{name}, log odds above {threshold:.2f}: {detected:.1f}% detected, {flagged:.1f}% flagged")
    for name, in_sentence in (("alone", False), ("in its sentence", True)):
        detected, flagged = (100 * np.mean([marked(c, in_sentence=in_sentence) for c in s], 0) for s in (wrong, right))
        for n, level in enumerate(("alarms", "with doubts")):
            print(f"default setting, {name}, {level}: {detected[n]:.1f}% detected, {flagged[n]:.1f}% flagged")


if __name__ == "__main__":
    main()
