"""Whole-process time and memory of `akaire check`, beside textlint with preset-ja-technical-writing.

    python benchmarks/process.py --textlint FOLDER DOCUMENT...

FOLDER is where `npm install textlint@15.8 textlint-rule-preset-ja-technical-writing` was run. The documents, in
Markdown or plain text, are joined and cut to size. They should come to ten times --characters: a paragraph that is
repeated is analysed only once, which would flatter akaire. The two tools take turns, and medians are shown.
"""

import argparse
import os
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

AKAIRE = [str(Path(sysconfig.get_path("scripts"), "akaire")), "check", "--format", "json"]
SHORT, FILES = 1_000, 40


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s ({self.cpu_seconds:.2f} s of CPU), {self.megabytes:.0f} MB"


def cost(command: Sequence[str], folder: Path) -> Cost:
    environment = {**os.environ, "AKAIRE_CACHE_DIR": str(folder / "cache")}
    start = time.perf_counter()
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        if process.returncode not in (0, 1) or output.read(1) != b"[":
            raise SystemExit(f"{' '.join(command)} failed with status {process.returncode}.")
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))


def medians(commands: Sequence[Sequence[str]], folder: Path, runs: int) -> list[Cost]:
    rounds = [[cost(command, folder) for command in commands] for _ in range(runs)]
    return [Cost(*map(statistics.median, zip(*costs, strict=True))) for costs in zip(*rounds, strict=True)]


def ratio(a: Cost, b: Cost) -> str:
    return f"{a.seconds / b.seconds:.2f} ({a.cpu_seconds / b.cpu_seconds:.2f} by CPU)"


def write(path: Path, text: str, start: int, characters: int) -> str:
    path.write_text(text[start : start + characters] + "\n", encoding="utf-8")
    return path.name


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("documents", nargs="+", type=Path)
    parser.add_argument("--textlint", type=Path, required=True, metavar="FOLDER")
    parser.add_argument("--characters", type=int, default=100_000)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--skip", nargs="*", default=[], choices=["scaling", "folder"])
    arguments = parser.parse_args()
    size, runs = arguments.characters, arguments.runs
    text = "\n\n".join(path.read_text(encoding="utf-8") for path in arguments.documents)
    if len(text) < size * (1 if len(set(arguments.skip)) == 2 else 10):
        parser.error(f"the documents have only {len(text):,} characters")
    modules = arguments.textlint.resolve() / "node_modules"
    textlint = [str(modules / ".bin" / "textlint"), "--rules-base-directory", str(modules), "--format", "json"]
    textlint += ["--no-textlintrc", "--preset", "ja-technical-writing"]
    uncached = [*AKAIRE, "--no-cache"]

    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        for characters in (SHORT, size):
            name = write(folder / f"{characters}.md", text, 0, characters)
            ours, theirs = medians([[*uncached, name], [*textlint, name]], folder, runs)
            print(f"{characters:,} characters\n  akaire    {ours}\n  textlint  {theirs}")
            print(f"  akaire's speed, textlint's being 1: {ratio(theirs, ours)}", flush=True)
        if "scaling" not in arguments.skip:
            (long,) = medians([[*uncached, write(folder / "long.md", text, 0, 10 * size)]], folder, runs)
            print(f"ten times the text\n  akaire    {long}\n  times as long: {ratio(long, ours)}", flush=True)
        if "folder" not in arguments.skip:
            (folder / "many").mkdir()
            each = 10 * size // FILES
            for number in range(FILES):
                write(folder / "many" / f"{number}.md", text, number * each, each)
            one, every = medians([[*uncached, "--jobs", "1", "many"], [*uncached, "many"]], folder, runs)
            print(f"{FILES} files of {each:,} characters\n  one core  {one}\n  {os.cpu_count()} cores   {every}")
            cost([*AKAIRE, "many"], folder)
            write(folder / "many" / "0.md", text, 1, each)
            print(f"  again, after one file changed  {cost([*AKAIRE, 'many'], folder)}")


if __name__ == "__main__":
    main()
