"""Dates, times and ranges that cannot be."""

import re
from calendar import monthrange
from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from analysis.ja.dates import CALENDAR_REFORM, ERAS, Date, Era, Year, dates, years
from analysis.ja.numbers import narrow
from analysis.ja.times import Time, times
from analysis.ja.window import window_at
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.rule import rule

_LEAP_YEAR = 2000
_NOT_MEANT = re.compile(
    "旧暦|陰暦|ユリウス|閏[^年日]|存在しな|存在しませ|無効|不正|あり[え得]な|エラー|架空|たとえば|例えば"
).search
_AFTER_OTHER_YEAR = re.compile("[0-9０-９一二三四五六七八九十元]年|[)）]").search
_PLANNED = re.compile(
    "まで|予定|計画|目標|目途|見込|見通|期限|期間|推計|予測|以降|以後|満了|換算|相当|当た|あた|とされ|とし"
)
_PAST = re.compile("[たりだ][。．、]|た(?:が|ため|ので)|た\\Z")
# Plans looked some decades ahead, and 昭和100年 is still counted.
_FURTHEST_PLAN = 40
# Broadcasters count the night on to 29時.
_LATEST_HOUR = 30
_DASH = re.compile(" ?[〜～~–—―－-] ?").fullmatch
_FROM = re.compile(" ?(?:から|より)[、 ]?").fullmatch
_UNTIL = re.compile(" ?(?:まで|迄|にかけ|の間|の期間)").match
_BACKWARDS = re.compile("紀元前|前[0-9０-９]|BC|B\\.C|さかのぼ|遡|前倒|繰り?上|早め|逆順|降順|翌").search


def _is_of_modern_calendar(text: str, found: Date) -> bool:
    """The old calendar had a 2月30日, and a year that we cannot read is likely to be of an old era."""
    if found.year:
        return found.year.western >= CALENDAR_REFORM
    is_history = any(year.western < CALENDAR_REFORM for year in years(text))
    return not is_history and not _AFTER_OTHER_YEAR(text, max(0, found.span.start - 2), found.span.start)


def _missing_day(text: str, found: Date) -> Text | None:
    year = found.year.western if found.year and not found.year.is_fiscal else None
    written = found.span.cut(text)
    # 四五日 is four or five days, and 2024-15-03 a serial number.
    is_other_number = re.search("[四五六七八九]{2}日", written) or ("-" in written and found.month > 12)
    if found.within(year or _LEAP_YEAR) or is_other_number or not _is_of_modern_calendar(text, found):
        return None
    if not 1 <= found.month <= 12:
        return Text(ja="月は1月から12月までです。", en="Months run from 1 to 12.")
    last = monthrange(year or _LEAP_YEAR, found.month)[1]
    return Text(ja=f"この月は1日から{last}日までです。", en=f"That month runs from day 1 to day {last}.")


def _outside_era(paragraph: Paragraph, year: Year, era: Era) -> Text | None:
    found = next((one for one in dates(paragraph.text) if one.year == year), None)
    day = found.within(year.western) if found else None
    first, last = era.first_day, era.last_day
    if day and found and found.day is None:
        first = first.replace(day=1)
    if year.western < first.year or (day and day < first and not year.is_fiscal):
        start = f"{era.first_day.year}年{era.first_day.month}月{era.first_day.day}日"
        return Text(ja=f"{era.name}は{start}からです。", en=f"{era.name} began on {era.first_day}.")
    if year.is_fiscal or not (year.western > last.year or (day and day > last)):
        return None
    rest = paragraph.text[year.span.end : window_at(paragraph, year.span.start).sentence.end]
    has_happened = _PAST.search(rest) and not _PLANNED.search(rest)
    is_anniversary = not found and era.number(year.western) % 50 == 0
    if is_anniversary or not (has_happened or year.western - last.year > _FURTHEST_PLAN):
        return None
    then = next(one for one in ERAS if (day or date(year.western, 12, 31)) <= one.last_day).spelled(year.western)
    return Text(
        ja=f"{era.name}は{era.number(last.year)}年{last.month}月{last.day}日までで、{year.western}年なら{then}です。",
        en=f"{era.name} ended on {last}; {year.western} is {then}.",
    )


def _missing_time(time: Time) -> Text | None:
    if time.minute > 59 or time.second > 60:
        return Text(ja="分と秒は59までです。", en="Minutes and seconds run to 59.")
    if time.half and time.hour > 12:
        return Text(ja=f"「{time.half}」を付けるときは12時までです。", en=f"With {time.half}, hours run to 12.")
    return Text(ja="時の数が大きすぎます。", en="The hour is too large.") if time.hour > _LATEST_HOUR else None


@rule(
    "JA241",
    "impossible-date",
    # Most of those in published text are meant: fiction makes dates impossible, and the old calendar has 2月30日.
    Severity.INFORMATION,
    why=Text(
        ja="暦や時計にない日付、時刻、元号の年です。",
        en="No calendar or clock has this date, time or era year.",
    ),
    how=Text(
        ja="深夜の「25時」、改元前に書かれた計画の「平成35年度」、旧暦の日付は指摘しません。",
        en="25時 for the small hours, 平成35年度 in an old plan and dates of the old calendar are left alone.",
    ),
    wrong=["締め切りは11月31日です。", "開場は18時75分です。", "本社は昭和66年に移転した。"],
    right=["締め切りは2024年2月29日です。", "放送は26時15分に始まる。", "平成40年度までに完成させる。"],
)
def impossible_date(paragraph: Paragraph) -> Iterator[Finding]:
    text = paragraph.text
    faults = [
        *((found.span, _missing_day(text, found)) for found in dates(text)),
        *((year.span, _outside_era(paragraph, year, year.era)) for year in years(text) if year.era),
        *((time.span, _missing_time(time)) for time in times(text)),
    ]
    for span, reason in faults:
        if reason and not _NOT_MEANT(text):
            old = span.cut(text)
            message = Text(ja=f"「{old}」を確かめてください。{reason.ja}", en=f"Check {old}. {reason.en}")
            yield Finding(span, message)


@rule(
    "JA242",
    "era-mismatch",
    Severity.WARNING,
    why=Text(
        ja="併記された和暦と西暦が、別の年を指しています。令和の年に2018を、平成の年に1988を、昭和の年に1925を足すと西暦になります。",
        en="The era year and the Western year beside it are different years. "
        "Add 2018 to a year of 令和, 1988 to one of 平成 and 1925 to one of 昭和.",
    ),
    wrong=["平成20年（2009年）に開業した。", "2021（令和2）年に改定した。"],
    right=["平成20年（2008年）に開業した。", "2019（令和元）年に改定した。"],
)
def era_mismatch(paragraph: Paragraph) -> Iterator[Finding]:
    for year in years(paragraph.text):
        if not (era := year.era) or not year.gloss or year.gloss == year.western:
            continue
        # The last month of a lunar year fell in the next Western one.
        if year.western < CALENDAR_REFORM and year.gloss == year.western + 1:
            continue
        old = year.span.cut(paragraph.text)
        candidates = [re.sub(r"\d{4}", str(year.western), old)]
        if era.first_day.year < year.gloss <= era.last_day.year:
            candidates.append(re.sub(rf"(?<={era.name})( ?)(?:\d+|元)", rf"\g<1>{era.number(year.gloss)}", old))
        message = Text(
            ja=f"「{old}」の和暦と西暦が合いません。{era.spelled(year.western)}は{year.western}年です。",
            en=f"The years of {old} disagree: {era.spelled(year.western)} is {year.western}.",
        )
        yield Finding(year.span, message, tuple(new for new in candidates if new != old))


def _dates_run_back(first: Date, last: Date) -> bool:
    if first.year and last.year:
        return (last.year.western, last.month, last.day or 31) < (first.year.western, first.month, first.day or 1)
    if last.year or not (first.day and last.day):
        return False
    # Without its year the end may lie in the next: 12月28日～1月4日, and a whole year, as in 4月2日～4月1日.
    if first.month == last.month:
        return last.day < first.day - 1
    return first.month - last.month == 1 and first.day > 1


def _times_run_back(first: Time, last: Time) -> bool:
    """Not 22時～5時, which passes midnight, nor 10時～5時, which ends in the afternoon."""
    is_measured = first.minute % 5 or last.minute % 5  # 日の入りは17:00～16:47
    if is_measured or (last.hour, last.minute) >= (first.hour, first.minute):
        return False
    if first.half or last.half:
        return first.half == last.half and first.hour < 12 and last.hour > 0
    return last.hour > 12 or last.hour == first.hour or (first.hour - last.hour == 1 and last.hour >= 10)


_DAY_ALONE = re.compile(r" ?(?:[〜～~]|から) ?(\d{1,2})日(?![間分後前目以])")


def _backward_pairs(text: str) -> Iterator[tuple[Span, Span]]:
    for first, last in pairwise(dates(text)):
        if _dates_run_back(first, last):
            yield Span(first.span.start, first.end), Span(last.span.start, last.end)
    for found in dates(text):
        # Late in a month, a small day is of the next.
        if found.day and (day := _DAY_ALONE.match(text, found.end)) and 0 < found.day - int(day[1]) < 15:
            yield Span(found.span.start, found.end), Span(day.start(1), day.end())
    for since, until in pairwise(years(text)):
        if until.western < since.western:
            yield since.span, until.span
    for start, end in pairwise(times(text)):
        if _times_run_back(start, end):
            yield start.span, end.span


@rule(
    "JA243",
    "backward-range",
    Severity.WARNING,
    why=Text(
        ja="期間の終わりが、始まりより前になっています。",
        en="The period ends before it starts.",
    ),
    how=Text(
        ja="年をまたぐ日付と、日をまたぐ時刻は指摘しません。",
        en="Dates that pass the new year and times that pass midnight are left alone.",
    ),
    wrong=["会期は2024年5月20日～2024年5月12日です。", "2018年から2015年まで勤めた。", "受付は16:00～14:30です。"],
    right=["休業は12月28日～1月4日です。", "工事は22時から5時まで行う。", "完成を2030年から2028年に早める。"],
)
def backward_range(paragraph: Paragraph) -> Iterator[Finding]:
    text = paragraph.text
    for first, last in _backward_pairs(text):
        between = narrow(text[first.end : last.start])
        is_range = _DASH(between) or (_FROM(between) and _UNTIL(text, last.end))
        if is_range and not _BACKWARDS(text, max(0, first.start - 10), last.end + 20):
            start, end = first.cut(text), last.cut(text)
            message = Text(
                ja=f"終わりの「{end}」が、始まりの「{start}」より前になっています。",
                en=f"The end, {end}, comes before the start, {start}.",
            )
            yield Finding(Span(first.start, last.end), message)
