"""Times of day: 午後3時15分 and 15:15."""

import re
from functools import lru_cache
from typing import NamedTuple

from analysis.ja.numbers import NUMERAL, narrow, value
from analysis.span import Span

_NUMBER = f"{NUMERAL}{{1,3}}"
_TIME = re.compile(
    f"(?:(?P<half>午前|午後) ?)?(?<!{NUMERAL})(?<![:.A-Za-z])(?P<hour>{_NUMBER})"
    f"(?: ?時(?![間点代期限刻系価速給])(?: ?(?P<minute>{_NUMBER}) ?分(?:(?P<second>{_NUMBER})秒)?|(?P<thirty>半))?"
    "|:(?P<figures>[0-9]{2})(?![0-9:.A-Za-z]))"
)
_has_time = re.compile(r"[\d一二三四五六七八九十] ?時|\d[:：]\d\d").search
# 16:90 may be a ratio, 45:30 a length and 100時 a condition, unless they are used as times are.
_LEADS_TO_TIME = re.compile("(?:[〜～~日)]|から|時刻は|時間は) ?\\Z").search
_FOLLOWS_TIME = re.compile(" ?(?:[〜～~]|から|まで|より|頃|ごろ|に?(?:開[始場演店]|集合|終了|出発|到着))").match


class Time(NamedTuple):
    span: Span
    half: str
    """午前, 午後 or the empty string."""
    hour: int
    minute: int
    second: int


@lru_cache(maxsize=16)
def times(text: str) -> tuple[Time, ...]:
    """In order, whether a clock has them or not."""
    if not _has_time(text):
        return ()
    found, plain = [], narrow(text)
    for match in _TIME.finditer(plain):
        (start, end), hour = match.span(), value(match["hour"])
        is_used_as_time = _LEADS_TO_TIME(plain, max(0, start - 4), start) or _FOLLOWS_TIME(plain, end)
        if hour is None or (match["figures"] and hour > 24):
            continue
        if match["half"] or match["minute"] or is_used_as_time:
            minute = 30 if match["thirty"] else value(match["minute"] or match["figures"] or "")
            found.append(
                Time(Span(start, end), match["half"] or "", hour, minute or 0, value(match["second"] or "") or 0)
            )
    return tuple(found)
