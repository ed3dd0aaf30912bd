"""Years and dates as Japanese writes them: in eras or Western years, in any numerals, with or without a weekday."""

import re
from collections.abc import Iterator
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from analysis.ja.numbers import NUMERAL, narrow, value
from analysis.span import Span

WEEKDAYS = "月火水木金土日"
CALENDAR_REFORM = 1873
"""The first year of the Gregorian calendar in Japan."""


class Era(NamedTuple):
    name: str
    first_day: date
    last_day: date

    def western(self, number: int) -> int:
        return self.first_day.year + number - 1

    def number(self, western: int) -> int:
        return western - self.first_day.year + 1

    def spelled(self, western: int) -> str:
        return f"{self.name}{self.number(western) if self.number(western) > 1 else '元'}年"


# The day on which 大正 or 昭和 began belongs to the era before it too.
ERAS = (
    Era("明治", date(1868, 1, 1), date(1912, 7, 30)),
    Era("大正", date(1912, 7, 30), date(1926, 12, 25)),
    Era("昭和", date(1926, 12, 25), date(1989, 1, 7)),
    Era("平成", date(1989, 1, 8), date(2019, 4, 30)),
    Era("令和", date(2019, 5, 1), date.max),
)
_ERAS = {name: era for era, initial in zip(ERAS, "MTSHR", strict=True) for name in (era.name, initial)}
_ENGLISH_DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_SPELLINGS = (WEEKDAYS, "㈪㈫㈬㈭㈮㈯㈰", _ENGLISH_DAYS)

_ERA = f"(?P<era>{'|'.join(era.name for era in ERAS)}) ?(?P<number>{NUMERAL}{{1,3}}|元)"
_WESTERN = f"(?<!{NUMERAL})(?P<western>[12][0-9]{{3}}|[一二][〇○一二三四五六七八九]{{3}}|二千{NUMERAL}{{0,3}})"
_NEN = " ?年度?"
_ERA_YEAR = re.compile(rf"{_ERA}(?:(?:{_NEN})? ?\((?:西暦)?{_WESTERN}(?:{_NEN})?\)(?:{_NEN})?|{_NEN})")
_WESTERN_YEAR = re.compile(rf"{_WESTERN}(?:(?:{_NEN})? ?\({_ERA}(?:{_NEN})?\)(?:{_NEN})?|{_NEN})")
_WEEKDAY = re.compile(
    rf" ?[(\[【〔] ?([{WEEKDAYS}]|{'|'.join(_ENGLISH_DAYS)})(?:曜日?|\.)?(?:[・,、/ ]?(?:祝日?|休日?|振休))? ?[)\]】〕]"
    rf"|[ の]?([{WEEKDAYS}])曜|、([{WEEKDAYS}])曜日。| ?([㈪-㈰])"
)
_WRITTEN_OUT = re.compile(
    f"(?<!{NUMERAL})(?P<month>{NUMERAL}{{1,3}}) ?月(?: ?(?P<day>{NUMERAL}{{1,3}}) ?日(?![間分]))?"
)
_IN_FIGURES = re.compile(
    r"(?<![0-9A-Za-z/.-])(?:(?:(?P<western>(?:19|20)[0-9]{2})|(?P<era>[SHR])(?P<number>[0-9]{1,2}))(?P<mark>[/.-]))?"
    r"(?P<month>[0-9]{1,2})(?(mark)(?P=mark)|/)(?P<day>[0-9]{1,2})(?![0-9A-Za-z]|[/.-][0-9A-Za-z])"
)


class Year(NamedTuple):
    span: Span
    western: int
    """By the era, if there is one."""
    era: Era | None
    gloss: int | None
    """The Western year that stands beside an era year."""
    is_fiscal: bool


class Weekday(NamedTuple):
    span: Span
    number: int
    """Monday is 0."""
    spellings: str | tuple[str, ...]
    """The seven days, as the writer spells this one."""


class Date(NamedTuple):
    span: Span
    """With its year, without its weekday."""
    year: Year | None
    month: int
    day: int | None
    weekday: Weekday | None
    end: int
    """Where the date ends, with its weekday."""

    def within(self, year: int) -> date | None:
        """The day in a given year, if that year has it."""
        try:
            return date(year, self.month, 1 if self.day is None else self.day)
        except ValueError:
            return None


def _year(match: re.Match[str], span: Span) -> Year | None:
    era, western = _ERAS.get(match["era"]), value(match["western"] or "")
    number = 1 if match["number"] == "元" else value(match["number"] or "")
    if era and number is not None:
        return Year(span, era.western(number), era, western, "度" in match[0])
    return Year(span, western, None, None, "度" in match[0]) if western else None


@lru_cache(maxsize=64)
def years(text: str) -> tuple[Year, ...]:
    """In order. 令和6年（2024年） is one year."""
    if "年" not in text:
        return ()
    found: list[Year] = []
    plain = narrow(text)
    for match in sorted([*_ERA_YEAR.finditer(plain), *_WESTERN_YEAR.finditer(plain)], key=re.Match.start):
        is_gloss = found and match.start() < found[-1].span.end
        if not is_gloss and (year := _year(match, Span(*match.span()))):
            found.append(year)
    return tuple(found)


def _weekday(plain: str, at: int) -> tuple[Weekday | None, int]:
    if not (match := _WEEKDAY.match(plain, at)):
        return None, at
    group = match.lastindex or 0
    spellings = next(days for days in _SPELLINGS if match[group] in list(days))
    end = match.end(group) + len("曜") + plain.startswith("曜日", match.end(group)) if group in (2, 3) else match.end()
    return Weekday(Span(*match.span(group)), spellings.index(match[group]), spellings), end


def _written_out(text: str, plain: str) -> Iterator[Date]:
    ending_at = {year.span.end: year for year in years(text)}
    for match in _WRITTEN_OUT.finditer(plain):
        start, month, day = match.start(), value(match["month"]), value(match["day"] or "")
        year = ending_at.get(start - (plain[start - 1 : start] in (" ", "の")))
        if month is not None and (day is not None or (year and not match["day"])):
            weekday, end = _weekday(plain, match.end()) if day else (None, match.end())
            yield Date(Span(year.span.start if year else start, match.end()), year, month, day, weekday, end)


def _in_figures(plain: str) -> Iterator[Date]:
    for match in _IN_FIGURES.finditer(plain):
        weekday, end = _weekday(plain, match.end())
        # Without a weekday, 4/1 is a fraction and 2024.1.35 a version.
        if weekday or (match["western"] and match["mark"] != "."):
            year = _year(match, Span(match.start(), match.start("mark"))) if match["mark"] else None
            yield Date(Span(*match.span()), year, int(match["month"]), int(match["day"]), weekday, end)


_has_date = re.compile(r"[\d一二三四五六七八九十] ?月|\d[/／.．-]\d").search


@lru_cache(maxsize=64)
def dates(text: str) -> tuple[Date, ...]:
    """Each month with a day or a year, in order, whether the calendar has it or not."""
    if not _has_date(text):
        return ()
    plain = narrow(text)
    return tuple(sorted([*_written_out(text, plain), *_in_figures(plain)], key=lambda found: found.span))
