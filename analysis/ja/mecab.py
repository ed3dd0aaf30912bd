"""The morphological analyser, with its output as text: far faster than fugashi's nodes."""

import threading
from pathlib import Path
from typing import Any

import fugashi
import unidic_lite

DICTIONARY = Path(unidic_lite.DICDIR)

# MeCab stops at NUL and skips white space; UTF-8 has no lone surrogates.
_UNREADABLE = dict.fromkeys([*range(0x21), 0x7F, *range(0xD800, 0xE000)], "\u3000")

_taggers = threading.local()


def _tagger() -> Any:
    # One tagger a thread, and one output format for all callers: each tagger maps the dictionary anew, for good.
    if not hasattr(_taggers, "tagger"):
        _taggers.tagger = fugashi.GenericTagger(
            f'-r "{(DICTIONARY / "mecabrc").as_posix()}" -d "{DICTIONARY.as_posix()}" -O "" '
            r'-F "%m\t%phl\t%H\n" -U "%m\t%phl\t%H\n" -E "%pc"'
        )
    return _taggers.tagger


def parse(text: str) -> tuple[list[str], int]:
    """A line for each word, and the cost of the path through them.

    A line holds the spelling, the connection class and UniDic's features, between tabs. The spellings
    cover the text, a character for a character; white space and controls read as an ideographic space.
    """
    lines = _tagger().parse(text.translate(_UNREADABLE)).split("\n")
    return lines, int(lines.pop())
