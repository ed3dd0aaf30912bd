"""Errors found against false alarms, as the engine's threshold moves, with textlint's point beside them.

    python -m benchmarks.curve DATA --textlint FOLDER --plot docs/images/curve.png

DATA holds errors/*-test.jsonl and clean/. FOLDER is where textlint and preset-ja-technical-writing are installed.
All default rules run. An error is found when an alarm of at most 12 characters touches the edit that mends it.
"""

import argparse
import json
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from unittest.mock import patch

from matplotlib.figure import Figure
from tqdm import tqdm

from analysis.markup.plain import PLAIN
from analysis.span import Span
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from rules.doubts import Levels
from rules.ja.statistics.verdicts import LEVELS
from training import pairs

_WIDEST, _CONTEXT = 12, 500
_SWEEP = sorted({0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.9, 0.95, *LEVELS["default"]})


def documents(path: Path) -> Iterator[tuple[str, Span]]:
    """Each wrong sentence among its neighbours, and where its edit lies."""
    for pair in pairs.read(path):
        before = "".join(f"{line}\n\n" for line in f"\n{pair.before}"[-_CONTEXT - 1 :].split("\n")[1:] if line)
        after = "".join(f"\n\n{line}" for line in f"{pair.after}\n"[: _CONTEXT + 1].split("\n")[:-1] if line)
        start, end, _ = pairs.difference(pair.text, pair.fixed)
        yield before + pair.text + after, Span(start, end).shifted(len(before))


def our_alarms(texts: Sequence[str]) -> list[list[list[Span]]]:
    """For each threshold of the sweep, the alarms of each text."""
    found: list[list[list[Span]]] = [[] for _ in _SWEEP]
    for text in tqdm(texts):
        draft = Draft(Proofreader(), PLAIN)
        draft.check(text)
        for alarms, threshold in zip(found, _SWEEP, strict=True):
            with patch.dict(LEVELS, default=Levels(threshold, threshold)):
                alarms.append([mark.span for mark in draft.result().marks if mark.severity.is_alarm])
    return found


def textlint_alarms(texts: Sequence[str], installed: Path) -> list[list[Span]]:
    with tempfile.TemporaryDirectory() as folder:
        for number, text in enumerate(texts):
            Path(folder, f"{number}.txt").write_text(text, "utf-8")
        command = ["npx", "textlint", "--preset", "ja-technical-writing", "--format", "json", folder]
        done = subprocess.run(command, cwd=installed, capture_output=True, check=False)
    by_number = {int(Path(file["filePath"]).stem): file["messages"] for file in json.loads(done.stdout)}
    return [[Span(*message["range"]) for message in by_number[number]] for number in range(len(texts))]


def share_found(alarms: Sequence[Sequence[Span]], edits: Sequence[Span]) -> float:
    touched = (
        any(a.end - a.start <= _WIDEST and a.start <= edit.end and edit.start <= a.end for a in some)
        for some, edit in zip(alarms, edits, strict=True)
    )
    return 100 * sum(touched) / len(edits)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--textlint", type=Path, required=True)
    parser.add_argument("--plot", type=Path, required=True)
    options = parser.parse_args()
    clean = [path.read_text("utf-8") for path in sorted((options.data / "clean").glob("*.txt"))]
    *rates, their_rate = (
        10_000 * sum(map(len, alarms)) / sum(map(len, clean))
        for alarms in (*our_alarms(clean), textlint_alarms(clean, options.textlint))
    )
    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.subplots()
    for path in sorted((options.data / "errors").glob("*-test.jsonl")):
        texts, edits = zip(*documents(path), strict=True)
        *shares, their_share = (
            share_found(a, edits) for a in (*our_alarms(texts), textlint_alarms(texts, options.textlint))
        )
        (line,) = axes.plot(rates, shares, marker=".", label=f"akaire, {path.stem}")
        axes.plot(their_rate, their_share, "x", color=line.get_color(), label=f"textlint, {path.stem}")
        print(f"{path.stem}: textlint finds {their_share:.1f}% at {their_rate:.1f} alarms per 10,000 characters")
        for threshold, rate, share in zip(_SWEEP, rates, shares, strict=True):
            print(f"  threshold {threshold:.2f} finds {share:.1f}% at {rate:.1f}")
    for name, threshold in zip(("warnings", "doubts"), LEVELS["default"], strict=True):
        rate = rates[_SWEEP.index(threshold)]
        axes.axvline(rate, color="grey", linewidth=0.6, linestyle=":")
        axes.text(rate, 1, f" {name}", color="grey")
    axes.set(
        xscale="log",
        xlabel="alarms per 10,000 characters of edited prose",
        ylabel="real errors found (%)",
        ylim=(0, 80),
    )
    axes.xaxis.set_major_formatter("{x:g}")
    axes.legend(frameon=False)
    figure.savefig(options.plot, dpi=110)


if __name__ == "__main__":
    main()
