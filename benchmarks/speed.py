"""Every row of docs/speed.md, beside textlint with preset-ja-technical-writing, in one run.

    python -m benchmarks.speed --textlint FOLDER DOCUMENT...

FOLDER is where `npm install textlint@15.8 textlint-rule-preset-ja-technical-writing` was run. The documents, in
Markdown or plain text, are joined and cut to size. One that ends in .xz is a corpus of a sentence a line. They must
come to 1,000,000 characters, or ten times that for --longest: a paragraph that is repeated is analysed only once, which
would flatter akaire. The two tools take turns, and medians are shown.
"""

import argparse
import lzma
import tempfile
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from benchmarks import keystroke
from benchmarks.process import AKAIRE, Cost, cost, median, textlint

_SENTENCES_A_PARAGRAPH = 4


def _paragraphs(path: Path) -> Iterator[str]:
    if path.suffix != ".xz":
        yield path.read_text("utf-8")
        return
    with lzma.open(path, "rt", encoding="utf-8") as file:
        sentences = filter(None, map(str.strip, file))
        while paragraph := "".join(islice(sentences, _SENTENCES_A_PARAGRAPH)):
            yield paragraph


def joined(paths: Iterable[Path], characters: int) -> str:
    found, length = [], 0
    for paragraph in (paragraph for path in paths for paragraph in _paragraphs(path)):
        found.append(paragraph)
        if (length := length + len(paragraph)) >= characters:
            return "\n\n".join(found)[:characters]
    raise SystemExit(f"The documents have only {length:,} of the {characters:,} characters needed.")


def row(measure: str, result: object, comparison: str = "") -> None:
    print(f"| {measure} | {result} | {comparison} |", flush=True)


def ratio(a: Cost, b: Cost) -> str:
    return f"{a.seconds / b.seconds:.2f} ({a.cpu_seconds / b.cpu_seconds:.2f} by processor time)"


class Bench:
    def __init__(self, text: str, folder: Path, arguments: argparse.Namespace) -> None:
        self._text, self._folder = text, folder
        self._textlint, self._runs, self._keys = textlint(arguments.textlint), arguments.runs, arguments.keystrokes

    def beside_textlint(self, size: int) -> Cost:
        """Gives textlint's cost."""
        name = self._file(self._text[:size])
        commands = [*AKAIRE, "--no-cache", name], [*self._textlint, name]
        rounds = [[cost(command, self._folder) for command in commands] for _ in range(self._runs)]
        ours, theirs = map(median, zip(*rounds, strict=True))
        row(f"textlint, {size:,} characters", theirs)
        row(f"`akaire check --no-cache`, {size:,} characters", ours, f"{ratio(theirs, ours)} times textlint's speed")
        return theirs

    def again(self, size: int) -> None:
        text, edited = self._text[:size], self._edited(size)
        rounds = []
        for _ in range(self._runs):
            with tempfile.TemporaryDirectory() as cache:
                rounds.append([cost([*AKAIRE, self._file(one)], self._folder, Path(cache)) for one in (text, edited)])
        first, second = map(median, zip(*rounds, strict=True))
        row("the same again, after one paragraph changed", second, f"{ratio(second, first)} of the first check")

    def typing(self, size: int, textlint_seconds: float) -> None:
        name = f"{size:,} characters"
        typed = self._typed(size, self._edited(size))
        row(f"opening {name} in the editor", f"{typed.whole:.2f} s; first findings after {typed.first:.2f} s")
        row("reopening it, edited", f"{typed.reopened:.2f} s", f"{typed.reopened / typed.whole:.2f} of the first check")
        row(f"keystroke in {name}", typed, f"1/{textlint_seconds * 1000 / typed.p95:.0f} of textlint's run")
        row("the server's memory", f"{max(typed.memory):.0f} MB; {typed.own_memory:.0f} MB without files")
        short, long = self._typed(size // 10), self._typed(size * 10)
        row(f"keystroke in {size // 10:,} characters", short)
        row(f"keystroke in {size * 10:,} characters", long, f"{long.p95 / short.p95:.1f} times that")

    def scaling(self, sizes: list[int]) -> None:
        shorter = None
        for size in sizes:
            ours = cost([*AKAIRE, "--no-cache", self._file(self._text[:size])], self._folder)
            times = f"{ours.cpu_seconds / shorter.cpu_seconds:.1f} times the processor time" if shorter else ""
            row(f"`akaire check --no-cache`, {size:,} characters", ours, times)
            shorter = ours

    def _edited(self, size: int) -> str:
        middle = self._text.index("。", size // 2) + 1
        return f"{self._text[:middle]}この文を書き足した。{self._text[middle:size]}"

    def _typed(self, size: int, reopened: str | None = None) -> keystroke.Typing:
        return keystroke.measure(self._text[:size], (self._folder / "text.md").as_uri(), self._keys, reopened=reopened)

    def _file(self, text: str) -> str:
        (self._folder / "text.md").write_text(text + "\n", encoding="utf-8")
        return "text.md"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("documents", nargs="+", type=Path, metavar="DOCUMENT")
    parser.add_argument("--textlint", type=Path, required=True, metavar="FOLDER")
    parser.add_argument("--characters", type=int, default=100_000, help="the other sizes follow from this one")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--keystrokes", type=int, default=500)
    parser.add_argument("--longest", action="store_true", help="also check 100 times --characters, which takes minutes")
    arguments = parser.parse_args()
    size = arguments.characters
    # The longest is a little short, as the limit of ten million counts the last line end too.
    long = [10 * size, 100 * size - 1] if arguments.longest else [10 * size]
    text = joined(arguments.documents, long[-1])
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(text, Path(folder), arguments)
        print("| measure | result | comparison |\n|---|---|---|")
        bench.beside_textlint(size // 100)
        theirs = bench.beside_textlint(size)
        bench.again(size)
        bench.typing(size, theirs.seconds)
        bench.scaling(long)


if __name__ == "__main__":
    main()
