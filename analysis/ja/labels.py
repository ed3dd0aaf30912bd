"""The numbers that label parts of a text: 第3章, 2.1, （1）, ①, 図4."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from analysis.ja.numbers import NUMERAL, narrow, value
from analysis.prose import Role
from analysis.script import HIRAGANA, KANJI
from analysis.span import Span
from analysis.structure import Paragraph

_FIRST_CIRCLE = ord("①")
_FIGURE = r"(?P<kind>図表|図|表|写真) ?(?P<within>(?:[0-9]{1,2}[.-])*)(?P<number>[0-9]{1,3})(?![0-9]|[.,-][0-9])"
_CAPTION = re.compile(
    rf"[【\[(<＜▲▼△▽]? ?(?P<label>{_FIGURE})(?:[】\])>＞:.]| |\Z)(?! ?(?:[にはをのがでともや]|から|より))"
)
_REFERENCE = re.compile(rf"(?<![{KANJI}の]){_FIGURE}(?=[にはをのがでともや、。)]|から|より|参照| [にはをのがでと]|\Z)")
_DIVISION = re.compile(
    rf"(?:\A|(?<=。)) ?(?P<label>第 ?(?P<number>{NUMERAL}{{1,5}}) ?(?P<kind>[編部章節款条項話]))"
    rf"(?= (?![{HIRAGANA}][ 、{KANJI}])|[:.]|\Z|\([^()]*\)(?![{HIRAGANA}、])|(?P<runs_on>[^のとか・、〜～及]))"
)
_STRUCK_OUT = re.compile(rf"第{NUMERAL}+条(?:から|及び|・|[〜～])").match
_HEADING = re.compile(
    r"(?P<label>(?P<kind>(?i:step) ?|ステップ ?|手順 ?|)(?P<within>(?:[0-9]{1,2}[.-])*)(?P<number>[0-9]{1,2}))"
    rf"(?:[.):](?![0-9])|(?<=[.-][0-9])(?![0-9A-Za-z.])|(?P<unit>[章節])(?!の)"
    # Not the quantities of 3 つの方法 and 10 分で分かる.
    rf"| (?![つのでをがと]|か[月ら]|[年月日時秒個件人回倍](?![{KANJI}])|分[でのも間]))"
)
_ITEM = re.compile(r"(?<![0-9A-Za-z)式号項イロハニ])\((?P<number>[0-9]{1,2})\)|[①-⑳]")
_REFERS = re.compile(
    rf" ?(?:[のはをがにでとやも](?![{HIRAGANA}]{{2}})|から|より"
    "|及び|および|または|又は|ないし|乃至|記載|[、・,〜～~)式]|[①-⑳])"
).match
_may_have_labels = re.compile(r"[①-⑳]|[(（]\d{1,2}[)）]|(?:\A|。) ?第|\A.{0,2}[図表写]").search


class Label(NamedTuple):
    span: Span
    series: str
    """What the labels that are counted together share: 図, 図2-, 条, ①."""
    number: int
    """0 where the count breaks off."""


def is_figure(series: str) -> bool:
    return series.startswith(("図", "表", "写真"))


def _items(plain: str) -> Iterator[Label]:
    """At the start of the paragraph, and on from there or from a 1 inside it, for lines may have been joined."""
    counting: set[str] = set()
    for match in _ITEM.finditer(plain):
        series, number = ("(1)", int(match["number"])) if match["number"] else ("①", ord(match[0]) - _FIRST_CIRCLE + 1)
        is_reference = _REFERS(plain, match.end()) or (match.start() and match.end() == len(plain))
        if not is_reference and (match.start() == 0 or number == 1 or series in counting):
            counting.add(series)
            yield Label(Span(*match.span()), series, number)


def labels(paragraph: Paragraph) -> Iterator[Label]:
    """Those that the paragraph bears, not those that it refers to."""
    prose = paragraph.prose
    is_heading = prose.role is Role.HEADING
    if not is_heading and not _may_have_labels(prose.text):
        return
    plain = narrow(prose.text)
    # A table of contents, and headings of another level, count by themselves.
    rank = f"#{prose.level}" if is_heading else ""
    if caption := _CAPTION.match(plain):
        yield Label(Span(*caption.span("label")), caption["kind"] + caption["within"], int(caption["number"]))
    elif is_heading and (match := _HEADING.match(plain)):
        series = match["kind"] + match["within"] + (match["unit"] or "") + rank
        yield Label(Span(*match.span("label")), series, int(match["number"]))
    if struck := _STRUCK_OUT(plain):
        yield Label(Span(*struck.span()), "条" + rank, 0)
    for match in _DIVISION.finditer(plain):
        if is_heading or not match["runs_on"]:
            yield Label(Span(*match.span("label")), match["kind"] + rank, value(match["number"]) or 0)
    if prose.role is not Role.CELL:
        yield from (label._replace(series=label.series + rank) for label in _items(plain))


_may_refer = re.compile(r"[図表真] ?\d").search


def figure_references(paragraph: Paragraph) -> Iterator[Label]:
    """図3 in 図3に示す; but not in 文献の図3, which is another text's."""
    if _may_refer(paragraph.text):
        for match in _REFERENCE.finditer(narrow(paragraph.text)):
            yield Label(Span(*match.span()), match["kind"] + match["within"], int(match["number"]))
