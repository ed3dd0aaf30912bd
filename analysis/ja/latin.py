"""Latin words that stand in Japanese prose as words, and not as parts of an address, a path or an identifier."""

import re
from collections.abc import Iterator

_RUN = re.compile(r"[!-~]{3,}")
# Within a run of ASCII, only these may stand around a word, or between two.
_WORDS = re.compile(
    r"""[(\["']?[A-Za-z][A-Za-z0-9]*(?:\.(?:js|JS)|-[A-Za-z]{1,2}(?![A-Za-z]))?(?:[,(][A-Za-z]+)*[)\]"']?[,.:;!?]?"""
)
_WORD = re.compile(r"[A-Za-z][A-Za-z0-9]*(?:\.(?:js|JS)|-[A-Za-z]{1,2}(?![A-Za-z]))?")
_ACCENTED = re.compile("[À-ɏ]")


def latin_words(text: str) -> Iterator[re.Match[str]]:
    for run in _RUN.finditer(text):
        start, end = run.span()
        if _WORDS.fullmatch(run[0]) and not _ACCENTED.search(text, max(0, start - 1), end + 1):
            yield from _WORD.finditer(text, start, end)


def is_in_phrase(word: re.Match[str]) -> bool:
    """Whether more ASCII stands a space away, as in a command line or a title."""
    text, (start, end) = word.string, word.span()
    return bool(re.fullmatch("[!-~] ", text[max(0, start - 2) : start]) or re.fullmatch(" [!-~]", text[end : end + 2]))
