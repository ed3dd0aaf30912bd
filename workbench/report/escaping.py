"""The writer's text as text in a page."""

import html
import re

# Controls, the marks that reorder text, and the surrogates that UTF-8 cannot hold.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def escaped(text: str) -> str:
    return html.escape(_UNPRINTABLE.sub("\ufffd", text))
