"""Where Chinese sentences end."""

import re
from collections.abc import Iterator

from analysis.span import Span

_END = re.compile(r"(?:[。！？]|(?<=[\u3400-\u9fff])(?:[!?．]|\.(?![!-~])))[。！？!?]*[」』”’）)]*|\n")
_LONGEST = 300


def _pieces(text: str, start: int, end: int) -> Iterator[Span]:
    """A sentence without an end is cut at commas, so that a keystroke in it costs no more than elsewhere."""
    while end - start > _LONGEST:
        cut = max(text.rfind(mark, start + _LONGEST // 3, start + _LONGEST) for mark in "，；、, ") + 1
        yield Span(start, cut or start + _LONGEST)
        start = cut or start + _LONGEST
    yield Span(start, end)


def sentence_spans(text: str) -> Iterator[Span]:
    done = 0
    for stop in (*(mark.end() for mark in _END.finditer(text)), len(text)):
        for start, end in _pieces(text, done, stop):
            if (body := text[start:end]).strip():
                yield Span(end - len(body.lstrip()), start + len(body.rstrip()))
        done = stop
