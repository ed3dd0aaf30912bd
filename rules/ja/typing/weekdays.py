"""A date and a weekday that disagree."""

import re
from collections import Counter
from collections.abc import Iterator
from datetime import date

from analysis.document import Document, Use
from analysis.index import Keyword
from analysis.ja.dates import CALENDAR_REFORM, WEEKDAYS, Date, dates, years
from analysis.prose import Role
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.rule import rule

_OTHER_CALENDAR = re.compile("旧暦|陰暦|ユリウス|露暦").search
_OTHER_YEAR = re.compile("(?:[^同本今]年度?|[)）])[の 　]?\\Z").search
_SAME_STRETCH = re.compile("[^。\n]{0,30}|.*同年", re.DOTALL).fullmatch
_LONGEST_DATELINE = 40
# A text that is dated in December speaks of the January to come, and one dated in January of the December past.
_HALF_A_YEAR = 6
_ENOUGH_WITNESSES = 3


def _calendar_year(found: Date) -> int | None:
    """Its own year, if that is beyond doubt."""
    year = found.year
    if not year or year.gloss not in (None, year.western):
        return None
    return year.western + (year.is_fiscal and found.month < 4)


def _with_years(text: str) -> Iterator[tuple[Date, int | None]]:
    """The second date of 2025年12月28日～1月4日 takes its year from the first."""
    last, last_year = None, None
    for found in dates(text):
        year = _calendar_year(found)
        if not found.year and _OTHER_YEAR(text, max(0, found.span.start - 4), found.span.start):
            last_year = None
            continue
        if not found.year and last and last_year and _SAME_STRETCH(between := text[last.end : found.span.start]):
            if found.month >= last.month or between.endswith("同年"):
                year = last_year
            elif last.month - found.month > _HALF_A_YEAR:
                year = last_year + 1
        yield found, year
        last, last_year = found, year


def _years_meant(paragraph: Paragraph) -> Iterator[Keyword]:
    """Every year that is named, and those that date the document: in a heading, a dateline or a date with a weekday."""
    text = paragraph.text
    is_dateline = paragraph.prose.role is Role.HEADING or (len(text) < _LONGEST_DATELINE and "。" not in text)
    for year in years(text):
        yield Keyword("year", str(year.western), year.span)
        found = next((found for found in dates(text) if found.year == year), None)
        if is_dateline or (found and found.weekday):
            yield Keyword("dated", "fiscal" if year.is_fiscal else str(found.month if found else 0), year.span)


def _calendar(paragraph: Paragraph) -> Iterator[Keyword]:
    """The facet of what bears on weekdays. A date is spelled as its numbers, so that no text is read again."""
    if paragraph.language != "ja" or paragraph.prose.quoted:
        return
    yield from _years_meant(paragraph)
    for found, year in _with_years(paragraph.text):
        if not found.weekday or _OTHER_CALENDAR(paragraph.text):
            continue
        span = Span(found.span.start, found.end)
        if year is None and not found.year:
            yield Keyword("yearless", f"{found.month} {found.day} {found.weekday.number}", span)
        elif year and year >= CALENDAR_REFORM and (day := found.within(year)) and day.weekday() != found.weekday.number:
            yield Keyword("wrong", day.isoformat(), span)


def _finding(use: Use, weekday: int, year: int | None, severity: Severity | None = None) -> Finding:
    text = use.placed.paragraph.text
    found = next(found for found in dates(text) if found.span.start == use.span.start)
    assert found.weekday
    at = found.weekday.span
    mended = text[use.span.start : at.start] + found.weekday.spellings[weekday] + text[at.end : use.span.end]
    day, name = f"{found.month}月{found.day}日", f"{WEEKDAYS[weekday]}曜日"
    ja, en = (f"{year}年", f"in {year}") if year else ("同じ月のほかの日付から数えると、", "by the other dates")
    message = Text(
        ja=f"「{use.text}」の曜日が合いません。{ja}{day}は{name}です。",
        en=f"The weekday of {use.text} is wrong: {en}, {day} is {name}.",
    )
    return Finding(use.span, message, (mended,), severity=severity, placed=use.placed)


def _years_for(month: int, year: int, dated: str) -> list[int]:
    """The years that a month may lie in, the likeliest first, in a document that is dated in this way."""
    if dated == "fiscal":
        return [year + 1, year] if month < 4 else [year]
    distance = month - int(dated) if int(dated) else 0
    return [year + (1 if distance < 0 else -1), year] if abs(distance) >= _HALF_A_YEAR else [year]


def _by_year(spellings: list[str], year: int, dated: list[str]) -> dict[str, date]:
    """The yearless dates that do not fit the document's year; none if most do not, for then it is not theirs."""
    wrong = {}
    for spelling in spellings:
        month, day, weekday = map(int, spelling.split())
        yearless = Date(Span(0, 0), None, month, day, None, 0)
        days = [one for way in dated for n in _years_for(month, year, way) if (one := yearless.within(n))]
        if days and all(one.weekday() != weekday for one in days):
            wrong[spelling] = days[0]
    return wrong if len(wrong) <= max(1, len(spellings) // 2) else {}


def _by_neighbours(spellings: list[str]) -> Iterator[tuple[str, int]]:
    """The one date of a month that the others all contradict, with the weekday that they give it."""
    months: dict[int, dict[str, tuple[int, int]]] = {}
    for spelling in spellings:
        month, day, weekday = map(int, spelling.split())
        months.setdefault(month, {})[spelling] = day, (weekday - day) % 7
    for days in months.values():
        usual, witnesses = Counter(shift for _, shift in days.values()).most_common(1)[0]
        if witnesses == len(days) - 1 >= _ENOUGH_WITNESSES:
            yield from ((spelling, (day + usual) % 7) for spelling, (day, shift) in days.items() if shift != usual)


@rule(
    "JA240",
    "wrong-weekday",
    Severity.WARNING,
    why=Text(
        ja="日付と曜日が暦と合いません。前回の文書を書き換えたときに起きやすく、誤っているのが日付のほうである場合もあります。",
        en="The calendar gives this date another weekday, as often happens when an old notice is reused. It may "
        "be the date that is wrong.",
    ),
    how=Text(
        ja="年のない日付は、文書から年が決まるときだけ調べます。",
        en="A date without a year is judged only where the document settles it.",
    ),
    wrong=["総会は2024年6月14日（木）に開きます。", "# 2024年度の行事\n\n運動会は10月12日（日）です。"],
    right=["総会は2024年6月14日（金）に開きます。", "運動会は10月12日（日）です。"],
)
def wrong_weekday(document: Document) -> Iterator[Finding]:
    counts = document.index.shelf(_calendar).counts
    for spelling in counts.get("wrong", ()):
        day = date.fromisoformat(spelling)
        yield from (_finding(use, day.weekday(), day.year) for use in document.uses(_calendar, "wrong", spelling))
    yearless, named = list(counts.get("yearless", ())), [int(year) for year in counts.get("year", ())]
    if len(named) == 1 and named[0] >= CALENDAR_REFORM and "dated" in counts:
        for spelling, day in _by_year(yearless, named[0], sorted(counts["dated"])).items():
            for use in document.uses(_calendar, "yearless", spelling):
                yield _finding(use, day.weekday(), day.year)
    elif len(named) <= 1:
        for spelling, weekday in _by_neighbours(yearless):
            for use in document.uses(_calendar, "yearless", spelling):
                yield _finding(use, weekday, None, Severity.INFORMATION)
