"""Where German sentences end: not after an abbreviation, and not after an ordinal."""

import re
from collections.abc import Iterator

from analysis.de.word_lists import listed
from analysis.span import Span

_END = re.compile(r"(?<![.!?…])(?P<mark>[.!?…]++)[\"“”«»‘’')\]]*(?=\s+[\"„“«»‚'(\[]*(?P<next>[^\W_]+|\S))|\n")
_WORD_BEFORE = re.compile(r"[^\W_]*\Z")
_ORDINAL = re.compile(r"\d{1,3}|[IVX]+")
_LONGEST_ABBREVIATION = 24


def _ends_a_sentence(text: str, end: re.Match[str]) -> bool:
    if not (following := end["next"]):
        return True
    if following[0].islower() and end[0] != ".":
        return False
    if end["mark"] != ".":
        return True
    before = _WORD_BEFORE.search(text, max(0, end.start() - _LONGEST_ABBREVIATION), end.start())
    word = before[0].lower() if before else ""
    # A capital on an article or a pronoun shows a new sentence, whatever the period is.
    starts_anew = following[0].isupper() and following.lower() in listed("function-words")
    if word in ("etc", "usw"):
        return following[0].isupper()
    if word in listed("abbreviations") or (len(word) == 1 and word.isalpha()) or word.endswith("str"):
        return word in ("chr", "jh", "str") and starts_anew
    if before and _ORDINAL.fullmatch(before[0]):
        return starts_anew
    return not following[0].islower() or len(word) > 4


def sentence_spans(text: str) -> Iterator[Span]:
    start = 0
    for end in (*(mark.end() for mark in _END.finditer(text) if _ends_a_sentence(text, mark)), len(text)):
        body = text[start:end]
        if body.strip():
            yield Span(end - len(body.lstrip()), start + len(body.rstrip()))
        start = end
