"""CSV that Excel reads as UTF-8, and in which it takes no text for a formula, a number or a date."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Sequence

_FORMULA = re.compile(r"\s*[=+\-−@]|[\t\r\n']")
_NUMERIC = r"[\d\s.,:/%()¥$€e+\-年月日時分秒]|[ap]m|[令昭]和|平成|[rhs](?=\d)"
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*+"
_CONVERTED = re.compile(rf"(?=.*\d)(?:{_MONTH}|{_NUMERIC})++|true|false|#\S+[!?a]", re.IGNORECASE | re.DOTALL)


def _cell(value: object) -> object:
    if not isinstance(value, str):
        return value
    narrow = unicodedata.normalize("NFKC", value)
    return f"'{value}" if _FORMULA.match(narrow) or _CONVERTED.fullmatch(narrow.strip()) else value


def as_csv(columns: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    """To be saved in UTF-8. It starts with the byte-order mark, without which Excel reads Shift_JIS."""
    output = io.StringIO(newline="")
    output.write("\ufeff")
    writer = csv.writer(output)
    writer.writerow(map(_cell, columns))
    writer.writerows(map(_cell, row) for row in rows)
    return output.getvalue()
