"""Sentences as the models read them: one width, one comma, every Latin phrase an A and every number a 0."""

import re
from collections.abc import Iterator

from analysis.script import JAPANESE

LATIN, NUMBER, GAP = "A", "0", "□"

LONGEST = 200
"""The models are trained on sentences of up to this many characters."""

_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x3000: 0x20, 0xA0: 0x20}
_LETTER = "A-Za-z0-9_À-ɏͰ-ӿ\ufffc"
# A space beside a particle is only spacing. Elsewhere in Japanese it parts names or items, and is kept as a gap.
_PARTICLES = "をがにはのでともへや"
_FOLDABLE = re.compile(
    rf"(?P<word>[{_LETTER}]+(?:(?:[-./+#:@'&=]{{1,3}}|[+#]{{0,2}} |(?<=\d),(?=\d))[{_LETTER}]+)*[+#]*)"
    rf"|(?P<gap>(?<=[{JAPANESE}])(?<![{_PARTICLES}])\s+(?=[{JAPANESE}])(?![{_PARTICLES}]))|\s+|(?P<comma>,)|(?P<period>\.$)"
)
_is_number = re.compile(r"[0-9.,:/ -]+").fullmatch


def _folded(match: re.Match[str]) -> str:
    if match.lastgroup == "word":
        return NUMBER if _is_number(match[0]) else LATIN
    return {"gap": GAP, "comma": "、", "period": "。", None: ""}[match.lastgroup]


def fold(sentence: str) -> str:
    return _FOLDABLE.sub(_folded, sentence.translate(_NARROW))


def origins(sentence: str) -> Iterator[tuple[int, int]]:
    """For each character of the folded sentence, the start and end of what it stands for."""
    done = 0
    for match in _FOLDABLE.finditer(sentence.translate(_NARROW)):
        yield from ((n, n + 1) for n in range(done, match.start()))
        if _folded(match):
            yield match.span()
        done = match.end()
    yield from ((n, n + 1) for n in range(done, len(sentence)))
