"""Where sentences end."""

import re
from collections.abc import Iterator

from analysis.brackets import BRACKETS, bracket_pairs
from analysis.script import HIRAGANA, JAPANESE
from analysis.span import Span

_CLOSERS = re.escape("".join(BRACKETS.values()))
_END = re.compile(
    rf"(?:[。｡]|(?<![0-9０-９A-Za-zＡ-Ｚａ-ｚ])．|．(?![0-9０-９A-Za-zＡ-Ｚａ-ｚ])(?<!^[0-9０-９]．)"
    rf"|(?<=[{JAPANESE}{_CLOSERS}])\.(?=\s|$|[{JAPANESE}])"
    # A particle after the mark shows that it belongs to a name or a quoted phrase.
    rf"|(?<![A-Za-z])[！？!?](?![！？!?]{{0,9}}(?:[とのをがはにで](?![ころか])|って|[、，]))(?!(?<=[!?])[!-~](?<![!?])))"
    rf"[。．｡！？!?]*|\n"
)
_GOES_ON = re.compile(f"[{HIRAGANA}、，。．]")
_VISIBLE = re.compile(r"\S")


def sentence_spans(text: str) -> Iterator[Span]:
    """A quotation or aside inside a sentence is part of it; one that stands alone is made of its own sentences."""
    pairs = iter(bracket_pairs(text))
    pair = next(pairs, None)
    start = embedded_until = 0
    closings: set[int] = set()

    def trimmed(end: int) -> Iterator[Span]:
        body = text[start:end]
        if not body.isspace() and body:
            yield Span(start + len(body) - len(body.lstrip()), start + len(body.rstrip()))

    for mark in _END.finditer(text):
        while pair and pair.start < mark.start():
            if pair.start >= embedded_until:
                if _VISIBLE.search(text, start, pair.start) or _GOES_ON.match(text, pair.end):
                    embedded_until = pair.end
                else:
                    closings.add(pair.end - 1)
            pair = next(pairs, None)
        if mark.start() >= embedded_until:
            end = mark.end()
            while end in closings:
                end += 1
            yield from trimmed(end)
            start = end
    yield from trimmed(len(text))
