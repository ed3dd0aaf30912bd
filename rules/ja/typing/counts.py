"""A count that its list belies, and digits that are grouped wrongly."""

import re
from collections.abc import Iterator
from itertools import pairwise

from analysis.document import Document
from analysis.index import Keyword
from analysis.ja.numbers import in_kanji, narrow, value
from analysis.lists import items_after
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.rule import rule

_COUNTERS = "つ|点|項目|種類|種|個|件|通り|とおり|段階|ステップ|パターン|名|人|社|冊|[かカヵヶ箇]所|[かカヵヶ箇]条"
_COUNT = rf"((?:\d{{1,2}}|[二三四五六七八九十]) ?(?:{_COUNTERS}))(?!目|め|以[上下内]|ずつ|ほど|程度|組|まで)"
_POINTS_AHEAD = "(?:次|つぎ|以下|下記)(?:の|に(?:示す|挙げる|あげる))(?:ような|とおり|通り)?、? ?"
_THERE_ARE = "あります|ある|です|である|に分けられ(?:る|ます)|(?:挙げ|紹介し)ます"
# 次の3つを使う, and 理由は3つある.
_ANNOUNCEMENT = re.compile(
    rf"{_POINTS_AHEAD}{_COUNT}[^。．\d]{{0,40}}(?:[。．](?:順に|それぞれ|[1一]つずつ)[^。．]{{1,20}})?[。．]?\Z"
    rf"|(?:\A|[はがて、。]|主に|大きく) ?{_COUNT}(?:の[^。．、\d]{{1,10}}[がを]|[がを])?(?:{_THERE_ARE})[。．:：]?\Z"
)
_LONGEST_ANNOUNCEMENT = 60
_JOINER = re.compile("[、・,，/／と]|および|及び|または")

_GROUPED = re.compile(r"(?<![0-9A-Za-z.,])[0-9]+(?:,[0-9]+)+(?![0-9]|,[0-9])")
_has_grouping = re.compile(r"\d[,，]\d").search
_UNIT = re.compile(
    r"(?:\.[0-9]+)? ?(?:[千万億兆]|百万|円|ドル|ユーロ|[人名件個台冊枚部株戸社歩字]|文字|世帯|トン|キロ|メートル|バイト"
    r"|(?:k?[mg]|[KMG]B|kcal)(?![A-Za-z]))"
).match


def _announcements(paragraph: Paragraph) -> Iterator[Keyword]:
    """The facet of the counts with which a paragraph ends."""
    text = paragraph.text
    if match := _ANNOUNCEMENT.search(text, max(0, len(text) - _LONGEST_ANNOUNCEMENT)):
        yield Keyword("", "", Span(*match.span(1 if match[1] else 2)))


def _could_hold(items: list[str], count: int) -> bool:
    """Whether some items name several things, and so make up the count."""
    return len(items) < count <= sum(1 + len(_JOINER.findall(item[2:])) for item in items if len(item) < 30)


@rule(
    "JA244",
    "count-mismatch",
    Severity.WARNING,
    why=Text(
        ja="予告した数と、続く箇条書きの項目数が違います。項目を足したり削ったりした後の直し忘れで起きます。",
        en="The list has more or fewer items than were announced, as happens when one is added or cut.",
    ),
    how=Text(
        ja="入れ子の項目は数えません。",
        en="Nested items do not count.",
    ),
    wrong=["持ち物は以下の2点です。\n\n- 筆記具\n- 受験票\n- 時計"],
    right=["持ち物は以下の2点です。\n\n- 筆記具\n  - 鉛筆\n- 受験票"],
)
def count_mismatch(document: Document) -> Iterator[Finding]:
    for use in document.uses(_announcements, "", ""):
        number = re.split(f" ?(?:{_COUNTERS})", use.text)[0]
        count, items = value(number) or 0, items_after(document.source, use.placed.extent.end)
        if min(count, len(items)) > 1 and len(items) != count and not _could_hold(items, count):
            mended = use.text.replace(number, str(len(items)) if number.isdecimal() else in_kanji(len(items)))
            message = Text(
                ja=f"「{use.text}」とありますが、続く項目の数は{len(items)}です。",
                en=f"It says {use.text}, but {len(items)} items follow.",
            )
            is_sayable = len(items) < 10 or not mended.endswith("つ")
            yield Finding(use.span, message, (mended,) if is_sayable else (), placed=use.placed)


def _is_enumeration(groups: list[str]) -> bool:
    """2,3個, 10,20人 and 8,16,32個 name several numbers."""
    if any(group.startswith("0") and len(group) > 1 for group in groups):
        return False
    numbers = [int(group) for group in groups]
    is_series = len(groups) > 2 and len(groups[-1]) != 3
    is_rough = numbers[0] < 9 and numbers[1] == 10 * (numbers[0] + 1)  # 2,30万円
    return is_series or is_rough or max(numbers) < 10 or all(a < b <= 2 * a for a, b in pairwise(numbers))


@rule(
    "JA247",
    "digit-grouping",
    Severity.WARNING,
    why=Text(
        ja="桁区切りのコンマは3桁ごとに打ちます。位置がずれているときは、数字の抜けや重なりも疑われます。",
        en="Commas part digits in threes. Where they do not, a digit may also be lost or doubled.",
    ),
    wrong=["定価は3,98円です。", "来場者は1,2000人だった。"],
    right=["定価は3,980円です。", "あと2,3人は入れる。", "点(10,5)を通る。"],
)
def digit_grouping(paragraph: Paragraph) -> Iterator[Finding]:
    if not _has_grouping(paragraph.text):
        return
    plain = narrow(paragraph.text)
    for match in _GROUPED.finditer(plain):
        first, *rest = groups = match[0].split(",")
        is_amount = _UNIT(plain, match.end()) or plain.endswith(("¥", "￥", "$"), 0, match.start())
        is_in_threes = len(first) <= 3 and all(len(group) == 3 for group in rest)
        if is_amount and not is_in_threes and len(match[0]) < 30 and not _is_enumeration(groups):
            span = Span(*match.span())
            old = span.cut(paragraph.text)
            comma, digits = old[len(first)], re.sub("[,，]", "", old)
            regrouped = re.sub(r"(?<=\d)(?=(?:\d{3})+\Z)", comma, digits)
            message = Text(ja=f"「{old}」の桁区切りが3桁ごとになっていません。", en=f"{old} is not grouped in threes.")
            yield Finding(span, message, (regrouped,))
