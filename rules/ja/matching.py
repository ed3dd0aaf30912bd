"""Findings from a regular expression, for the rules about characters rather than words."""

import re
from collections.abc import Callable, Iterator

from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Text


def matches(
    paragraph: Paragraph,
    pattern: re.Pattern[str],
    message: Text,
    mend: Callable[[str], str] | None = None,
    *,
    safe: bool = False,
) -> Iterator[Finding]:
    """A finding for each match. In the message, `{old}` is the match and `{new}` what `mend` makes of it.

    No fix is safe in 「」, where the characters may be shown for their own sake.
    """
    for match in pattern.finditer(paragraph.text):
        old, span = match[0], Span(*match.span())
        new = mend(old) if mend else None
        if new != old:
            said = Text(ja=message.ja.format(old=old, new=new), en=message.en.format(old=old, new=new))
            yield Finding(span, said, () if new is None else (new,), safe and not paragraph.in_quotation(span))
