"""What the Chinese rules find, what they cost in false alarms, and how fast they are.

    python benchmarks/chinese.py real FILE.jsonl...    real misspellings: records of `text` and `fixed`
    python benchmarks/chinese.py seeded CORPUS         seeded errors in the passages that training leaves out

Every alarm's first candidate is applied. A record, or a passage, is a document of its own.
"""

import argparse
import json
import time
from collections import Counter
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path
from random import Random

from analysis.batching import batches
from analysis.markup import markup_for
from analysis.zh import files
from analysis.zh.batch import models
from analysis.zh.edits import Kind
from analysis.zh.sentences import sentence_spans
from proofreader.draft import Draft
from proofreader.mark import Mark, applied
from proofreader.runner import Proofreader
from proofreader.settings import CHOICES, Settings
from rules.zh.spelling.reviews import REVIEWS
from training.zh import corpus
from training.zh.miswriting import WORD, Miswriter, Sort

_SENTENCES_PER_ERROR = 3
_READ_AHEAD = 20_000


def marks(proofreader: Proofreader, text: str) -> list[Mark]:
    """Alarms and doubts."""
    return [mark for mark in Draft(proofreader, markup_for("text.txt")).check(text).marks if mark.candidates]


def alarms(found: list[Mark]) -> list[Mark]:
    return [mark for mark in found if mark.severity.is_alarm]


def _records(path: Path) -> Iterator[tuple[str, str]]:
    """The engine is shown many at a time, which gives the same verdicts several times as fast."""
    records = [(record["text"], record["fixed"]) for record in map(json.loads, path.read_bytes().splitlines())]
    for some in batches(records, _READ_AHEAD, lambda record: len(record[0])):
        REVIEWS.reviewer.submit(span.cut(text) for text, _ in some for span in sentence_spans(text))
        yield from some


def real(proofreaders: dict[str, Proofreader], path: Path) -> None:
    counts = {name: Counter[str]() for name in proofreaders}
    for text, fixed in _records(path):
        for name, proofreader in proofreaders.items():
            result = applied(text, alarms(marks(proofreader, text)))
            counts[name].update(wrong=text != fixed, right=text == fixed, changed=result != text)
            counts[name].update(mended=text != fixed == result, spoiled=text == fixed != result)
    for name, count in counts.items():
        f1 = 2 * count["mended"] / max(1, count["changed"] + count["wrong"])
        spoiled = (
            f"{count['spoiled']} of {count['right']} correct ones ({count['spoiled'] / max(1, count['right']):.1%})"
        )
        print(f"{path.stem}, {name}: F1 {f1:.3f}, mended {count['mended']} of {count['wrong']}, changed {spoiled}")


def _by_sentence(proofreader: Proofreader, sentences: list[str]) -> Iterator[tuple[str, str]]:
    """Each as the alarms mend it, and as they do together with the doubts."""
    text = "\n\n".join(sentences)
    found = marks(proofreader, text)
    return zip(applied(text, alarms(found)).split("\n\n"), applied(text, found).split("\n\n"), strict=True)


def seeded(proofreaders: dict[str, Proofreader], folder: Path, seed: int) -> None:
    miswriter = Miswriter(models(files.MODELS), Random(seed))
    kinds: list[Sort] = [*Kind, WORD]
    turns = cycle(kinds)
    counts = {name: Counter[tuple[Sort, str]]() for name in proofreaders}
    size, seconds = 0, 0.0
    for passage in (one for own in corpus.passages(folder, corpus.Part.MEASURING).values() for one in own):
        sorts = [[] if n % _SENTENCES_PER_ERROR else [next(turns)] for n in range(len(passage))]
        miswritten = [wrong for wrong, _ in miswriter.miswritten(passage, sorts)]
        size += sum(map(len, passage))
        for n, (name, proofreader) in enumerate(proofreaders.items()):
            started = time.process_time()
            unseeded = marks(proofreader, "\n\n".join(passage))
            counts[name].update(("clean", "alarms" if mark.severity.is_alarm else "doubts") for mark in unseeded)
            # After the first, sentences come from a cache.
            seconds += 0 if n else time.process_time() - started
            results = _by_sentence(proofreader, miswritten)
            for sort, right, wrong, (result, with_doubts) in zip(sorts, passage, miswritten, results, strict=True):
                for kind in (*sort, "all") if wrong != right else ():
                    counts[name].update([(kind, "seeded")] + [(kind, "found")] * (result != wrong))
                    counts[name][kind, "mended"] += result == right
                    counts[name][kind, "with doubts"] += with_doubts == right
                counts[name]["right", "changed"] += wrong == right != result
    print(f"{size:,} characters, {size / seconds:,.0f} a second of processor time")
    for name, count in counts.items():
        rates = " and ".join(f"{10_000 * count['clean', what] / size:.2f} {what}" for what in ("alarms", "doubts"))
        print(f"{name}: {rates} per 10,000 characters before seeding")
        print(f"  after it, {count['right', 'changed']} sentences without an error are changed")
        for kind in (*kinds, "all"):
            label, errors = kind.name.lower() if isinstance(kind, Kind) else kind, count[kind, "seeded"]
            found, mended, most = (count[kind, what] / max(1, errors) for what in ("found", "mended", "with doubts"))
            print(f"  {label:12}{errors:5} errors, flagged {found:.1%}, mended {mended:.1%}, with doubts {most:.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("mode", choices=["real", "seeded"])
    parser.add_argument("paths", nargs="+", type=Path)
    parser.add_argument("--sensitivity", nargs="+", choices=CHOICES["sensitivity"], default=["default"])
    parser.add_argument("--seed", type=int, default=7)
    options = parser.parse_args()
    proofreaders = {name: Proofreader(Settings(sensitivity=name)) for name in options.sensitivity}
    for path in options.paths:
        if options.mode == "real":
            real(proofreaders, path)
        else:
            seeded(proofreaders, path, options.seed)


if __name__ == "__main__":
    main()
