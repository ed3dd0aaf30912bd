"""Check the usage dictionary against the corpus: `python -m training.ja.cue_check [--prune]`.

A cue that the corpus has beside a homophone of its word as well does not tell the two apart.
"""

import argparse
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from tqdm import tqdm

from analysis.ja import usage_dictionary
from analysis.ja.usage_dictionary import Usage, usages
from training.ja import tokenized

# Published text has errors too (危険を犯す, for one in seven 危険を冒す), so a homophone may have the cue now and then.
_TOLERATED_SHARE, _TOLERATED_USES = 0.3, 2
_USES_A_SOURCE, _WORDS_AROUND = 400, 4

Counts = Counter[tuple[Usage, str, str]]
"""By the word that a cue is for, the side, and the cue."""


def _contexts(work: Path) -> Iterator[tuple[str, str, str, str, float]]:
    """A sample of each listed word's uses: its dictionary form, the text before, itself, the text after, a weight."""
    for source in tqdm(tokenized.read(work), "cues", unit="file"):
        texts, counts = [word.text or "\n" for word in source.types], np.bincount(source.words)
        shares = np.array([bool(usages(word.base)) for word in source.types]) * _USES_A_SOURCE / counts
        for n in np.flatnonzero(np.random.default_rng(1).random(len(source.words)) < shares[source.words]).tolist():
            own = source.words[n]
            before, after = source.words[max(0, n - _WORDS_AROUND) : n], source.words[n + 1 : n + 1 + _WORDS_AROUND]
            left, right = ("".join(map(texts.__getitem__, side.tolist())) for side in (before, after))
            yield source.types[own].base, left, texts[own], right, max(1, 1 / shares[own])


def count(work: Path) -> tuple[Counts, Counts]:
    """How often each cue stands by its own word, and by a homophone."""
    by_own: Counts = Counter()
    by_rival: Counts = Counter()
    for word, before, text, after, weight in _contexts(work):
        for own in usages(word):
            ending = text[len(own.stem) :] + after
            for usage in (own, *own.rivals):
                counts = by_own if usage is own else by_rival
                if before.endswith(usage.left):
                    counts.update({(usage, "L:", cue): weight for cue in usage.left if before.endswith(cue)})
                if ending.startswith(usage.right):
                    counts.update({(usage, "R:", cue): weight for cue in usage.right if ending.startswith(cue)})
    return by_own, by_rival


def _line(usage: Usage, dropped: set[tuple[Usage, str, str]]) -> str:
    sides = (("L:", usage.left), ("R:", usage.right))
    kept = [[side, *(cue for cue in dict.fromkeys(cues) if (usage, side, cue) not in dropped)] for side, cues in sides]
    return " | ".join([usage.word + "!" * usage.is_fixed, *(" ".join(side) for side in kept if len(side) > 1)])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.ja.cue_check", description=__doc__)
    parser.add_argument("--work", type=Path, default=Path("build/training-ja"), help="as the stage `words` left it")
    parser.add_argument("--prune", action="store_true", help="take the cues that are listed out of the dictionary")
    arguments = parser.parse_args()
    by_own, by_rival = count(arguments.work)
    dropped = {key for key, n in by_rival.items() if n > max(_TOLERATED_USES, _TOLERATED_SHARE * (n + by_own[key]))}
    for path in usage_dictionary.FILES:
        lines = [path.read_text("utf-8").partition("\n# ")[0]]
        for reading, words in usage_dictionary.sets(path):
            lines += [f"# {reading}", *(_line(usage, dropped) for usage in words)]
        if arguments.prune:
            path.write_text("\n".join(lines) + "\n", "utf-8", newline="\n")
    for key in sorted(dropped, key=lambda key: (key[0].word, key[1:])):
        print(f"{key[0].word} {key[1]} {key[2]}: {by_own[key]:.0f} times, and {by_rival[key]:.0f} by a homophone")


if __name__ == "__main__":
    main()
