"""Numbers of chapters, articles, items and figures that skip, repeat or lead nowhere."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from analysis.document import Document, Use
from analysis.index import Keyword
from analysis.ja.labels import figure_references, is_figure, labels
from analysis.ja.numbers import in_kanji
from analysis.prose import Role
from analysis.structure import Paragraph
from rules.finding import Finding, Related, Severity, Text
from rules.rule import rule

_LAST_NUMBER = re.compile(r"(?:\d+|[〇一二三四五六七八九十百]+|[①-⑳])(?=[^\d一二三四五六七八九十]*\Z)")
_CONTINUED = re.compile("続き|つづき|再掲|その[0-9０-９一二三]|[前中後]編|[(（][a-z][)）]").search
# A longer leap is an excerpt's.
_LONGEST_SKIP = 2


def _labels(paragraph: Paragraph) -> Iterator[Keyword]:
    if not paragraph.prose.quoted:
        yield from (Keyword(label.series, str(label.number), label.span) for label in labels(paragraph))


def _references(paragraph: Paragraph) -> Iterator[Keyword]:
    return (Keyword(label.series, str(label.number), label.span) for label in figure_references(paragraph))


@lru_cache(maxsize=256)
def _faults(numbers: tuple[int, ...]) -> list[tuple[int, int]]:
    """Where the count goes wrong, and the number that is due there; nowhere if it hardly counts at all."""
    faults: list[tuple[int, int]] = []
    steps = leaps = 0
    outer: set[int] = set()
    """What is due in the lists that an inner one has interrupted."""
    for n in range(1, len(numbers)):
        last, number, following = numbers[n - 1], numbers[n], numbers[n + 1 : n + 2]
        resumes = faults and faults[-1][0] == n - 1 and number == faults[-1][1] + 1
        is_misprint = following == (last + 2,)
        if not last or not number or resumes:
            continue
        if number == last + 1:
            steps += 1
        elif number == 1 and not (last == 1 and is_misprint):
            outer.add(last + 1)
        elif number in outer:
            outer.remove(number)
        elif is_misprint or 0 <= number - last <= _LONGEST_SKIP:
            faults.append((n, last + 1))
        else:
            leaps += 1
    is_counting = steps > 0 or numbers[0] == 1 or len(set(numbers)) == 1
    return faults if is_counting and len(faults) + leaps <= max(1, steps // 2) else []


def _renumbered(label: str, number: int) -> str:
    def spelled(old: re.Match[str]) -> str:
        if "①" <= old[0] <= "⑳":
            return chr(ord("①") + number - 1) if number <= 20 else old[0]
        if not old[0].isdecimal():
            return in_kanji(number)
        digits = str(number).zfill(len(old[0]) if old[0][0] == "0" else 1)
        return digits if old[0].isascii() else "".join(chr(ord("０") + int(digit)) for digit in digits)

    return _LAST_NUMBER.sub(spelled, label, count=1)


def _is_same_thing(first: Use, second: Use) -> bool:
    """A part that is continued, or a picture's alternative text and its caption."""
    one, other = first.placed.paragraph, second.placed.paragraph
    is_copy = first.placed is not second.placed and one.text == other.text
    return is_copy or bool(_CONTINUED(other.text)) or (one.prose.role is Role.LABEL) != (other.prose.role is Role.LABEL)


def _in_order(document: Document, series: str) -> Sequence[tuple[int, Use]]:
    numbers = document.index.shelf(_labels).counts[series]
    found = [(int(number), use) for number in numbers for use in document.uses(_labels, series, number)]
    found.sort(key=lambda one: (one[1].placed.number, one[1].span))
    pairs = zip([None, *found], found, strict=False)
    return [one for last, one in pairs if not (last and last[0] == one[0] and _is_same_thing(last[1], one[1]))]


def _misnumbered(document: Document, series: str) -> Iterator[Finding]:
    found = _in_order(document, series)
    numbers = tuple(number for number, _ in found)
    # Items may start anew after one; chapters and figures do not.
    starts_twice = numbers[:2] == (1, 1) and numbers.count(1) == 2 and (is_figure(series) or series[0] in "章条")
    for n, due in [(1, 2)] if starts_twice else _faults(numbers):
        (before, last), (number, use) = found[n - 1 : n + 1]
        ja, en = ("重複して", "repeats") if number == before else ("飛んで", "skips")
        message = Text(
            ja=f"番号が{ja}います。「{last.text}」の次が「{use.text}」です。",
            en=f"The numbering {en}: {use.text} follows {last.text}.",
        )
        related = Related(last, Text(ja="一つ前の番号です。", en="The number before it."))
        # In running text, (2) and ② may refer to an item as well as number one.
        severity = Severity.INFORMATION if series in ("(1)", "①") else None
        candidates = (_renumbered(use.text, due),)
        yield Finding(use.span, message, candidates, severity=severity, placed=use.placed, related=(related,))


@rule(
    "JA245",
    "numbering-gap",
    Severity.WARNING,
    why=Text(
        ja="見出し、条、項目、図表の番号が、飛んだり重複したりしています。",
        en="The numbers of headings, articles, items or figures skip or repeat.",
    ),
    how=Text(
        ja="途中の番号から始まる抜粋と、1に戻る番号は指摘しません。",
        en="An excerpt may start at any number, and a count may start again at 1.",
    ),
    wrong=["## 1. 準備\n\n## 2. 設置\n\n## 2. 点検", "① 湯を沸かす。\n\n② 麺を入れる。\n\n④ 湯を切る。"],
    right=["## 第7章 運用\n\n## 第8章 保守", "① 湯を沸かす。\n\n② 麺を入れる。\n\n②の後は混ぜない。"],
)
def numbering_gap(document: Document) -> Iterator[Finding]:
    shelf = document.index.shelf(_labels)
    yield from document.by_key(_labels, _misnumbered)
    # The index keeps answers only for the series that have two numbers.
    for series in shelf.counts.keys() - shelf.contested:
        if sum(shelf.counts[series].values()) == 2:
            yield from _misnumbered(document, series)


@rule(
    "JA246",
    "missing-figure",
    Severity.INFORMATION,
    why=Text(
        ja="本文が参照している番号の図表が、このファイルにありません。",
        en="The file has no figure or table with the number that the text refers to.",
    ),
    how=Text(
        ja="同じ系列のキャプションがあるファイルだけを調べます。",
        en="Only files that have captions of that series are checked.",
    ),
    wrong=["結果を表2に示す。\n\n表1 実験の条件"],
    right=["条件を表1に示す。\n\n表1 実験の条件", "結果を表2に示す。"],
)
def missing_figure(document: Document) -> Iterator[Finding]:
    captions = document.index.shelf(_labels).counts
    for series, numbers in document.index.shelf(_references).counts.items():
        for number in numbers.keys() - captions[series].keys() if series in captions else ():
            # An excerpt may refer to what came before it.
            if int(number) > min(map(int, captions[series])):
                for use in document.uses(_references, series, number):
                    message = Text(ja=f"「{use.text}」がこのファイルにありません。", en=f"This file has no {use.text}.")
                    yield Finding(use.span, message, placed=use.placed)
