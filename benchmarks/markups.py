"""The time to parse each markup afresh and after a keystroke, and how it grows on pathological text.

    python benchmarks/markups.py DOCUMENT...

The documents of each markup are joined, and repeated up to 100,000 characters. Times are of the CPU.
"""

import argparse
import statistics
import time
from collections import defaultdict
from pathlib import Path

from analysis.markup import markup_for
from analysis.markup.base import Markup, Memo

CHARACTERS = 100_000
FLOODS = {"one endless line": "本を読む。", "opening brackets": "[{(<「", "table rows": "| あ | い |\n"}


def seconds(markup: Markup, source: str, memo: Memo) -> float:
    start = time.process_time()
    list(markup.parse(source, memo))
    memo.forget_unused()
    return time.process_time() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("documents", nargs="+", type=Path)
    parser.add_argument("--floods", action="store_true", help="also time 20,000 and 200,000 characters of nonsense")
    arguments = parser.parse_args()
    texts = defaultdict(list)
    for path in arguments.documents:
        texts[markup_for(path.name)].append(path.read_text(encoding="utf-8"))
    for markup, documents in texts.items():
        joined, memo = "\n\n".join(documents), Memo()
        source = (joined * (CHARACTERS // len(joined) + 1))[:CHARACTERS]
        afresh = seconds(markup, source, memo)
        places = (source.find("を", start) for start in range(0, CHARACTERS, CHARACTERS // 20))
        keystrokes = [seconds(markup, f"{source[:place]}あ{source[place:]}", memo) for place in places]
        print(f"{markup.name:9} afresh {afresh * 1e3:4.0f} ms, keystroke {statistics.median(keystrokes) * 1e3:.1f} ms")
        for name, unit in FLOODS.items() if arguments.floods else ():
            head = "|a|b|\n|-|-|\n" * unit.startswith("|")
            short, long = (seconds(markup, head + unit * (size // len(unit)), Memo()) for size in (20_000, 200_000))
            print(f"  {name}: {long:.2f} s, {long / short:.0f} times as long for ten times the text")


if __name__ == "__main__":
    main()
