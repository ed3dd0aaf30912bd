"""How matching time grows from 100 phrase rules to 10,000, beside one regular expression for each rule.

python benchmarks/phrases.py TEXT_FILE...
"""

import random
import re
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from analysis.prose import Prose
from analysis.structure import Paragraph, analyse
from rules.phrases.book import Book
from rules.phrases.file import PhraseFile
from rules.phrases.shipped import files

_CHARACTERS = 100_000


def _seconds(work: Callable[[], object], runs: int = 5) -> float:
    times = []
    for _ in range(runs):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def _match(book: Book, paragraphs: list[Paragraph]) -> int:
    return sum(1 for paragraph in paragraphs for _ in book.hits(paragraph))


def _search(expressions: list[re.Pattern[str]], paragraphs: list[Paragraph]) -> int:
    return sum(bool(expression.search(paragraph.text)) for paragraph in paragraphs for expression in expressions)


def _load() -> Book:
    files.cache_clear()
    return Book(phrase for file in files("ja") for phrase in file.phrases)


def main() -> None:
    text = "".join(Path(name).read_text("utf-8") for name in sys.argv[1:])[:_CHARACTERS]
    paragraphs = [analyse(Prose(line), "ja") for line in text.splitlines() if line]
    # Rules made of the text's own nouns are far harder to tell from it than random strings.
    nouns = sorted({w.text for p in paragraphs for s in p.sentences for w in s.words if w.pos == "名詞" and w.lemma})
    nouns, chance = [noun for noun in nouns if noun.isalpha()], random.Random(1)
    print(f"{len(text):,} characters; seconds of CPU time\n\nrules   phrases  one expression each")
    for count in (100, 1_000, 10_000):
        pairs = [chance.sample(nouns, 2) for _ in range(count)]
        rows = "\n".join(f"{a} の [{b}] を ... {{使う}} -> 語" for a, b in pairs)
        book = Book(PhraseFile("", f"[[phrase]]\ntable = '''\n{rows}\n'''").phrases)
        expressions = [re.compile(f"{a}の{b}を.{{0,12}}使") for a, b in pairs]
        ours, theirs = (
            _seconds(partial(_match, book, paragraphs)),
            _seconds(partial(_search, expressions, paragraphs), 1),
        )
        print(f"{count:6,}  {ours:7.3f}  {theirs:7.3f}")
    book = _load()
    matching = _seconds(partial(_match, book, paragraphs))
    print(f"\nThe {len(book.phrases)} Japanese rules: {_seconds(_load):.3f} to load, {matching:.3f} to match")


if __name__ == "__main__":
    main()
