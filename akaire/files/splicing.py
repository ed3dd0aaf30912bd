"""Making edits in a file's bytes, so that all the other bytes stay.

Decoding and encoding again would not do: CP932 has two codes for 纊 and three for ∵, and ISO-2022-JP has several
escape sequences for one character set.
"""

import codecs
import re
from collections.abc import Iterable, Iterator, Sequence

from analysis.encoding import Decoded
from analysis.span import Span

Edit = tuple[Span, str]

_ESCAPE = re.compile(rb"\x1b(?:\$\(?|\()[@-Z]")
_ASCII = b"\x1b(B"


def _shared(a: str, b: str) -> int:
    return next((n for n, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b)))


def _narrowed(text: str, edit: Edit) -> Edit:
    span, new = edit
    old = span.cut(text)
    head = _shared(old, new)
    tail = _shared(old[head:][::-1], new[head:][::-1])
    return Span(span.start + head, span.end - tail), new[head : len(new) - tail]


def _byte_offsets(data: bytes, encoding: str, offsets: Iterable[int]) -> Iterator[int]:
    decoder = codecs.getincrementaldecoder(encoding)()
    place = characters = 0
    for offset in offsets:
        while characters < offset:
            # No character is shorter than a byte, so this cannot overshoot.
            step = max(1, (offset - characters) // 2)
            characters += len(decoder.decode(data[place : place + step]))
            place += step
        yield place


def _shift_at(data: bytes, place: int) -> bytes:
    """The escape sequence in force at a place in ISO-2022-JP."""
    escape = _ESCAPE.match(data, max(0, data.rfind(b"\x1b", 0, place))) if place else None
    return escape[0] if escape else _ASCII


def _shifted(new: bytes, before: bytes, after: bytes) -> bytes:
    """Encoded ISO-2022-JP, fitted between two states."""
    if new:
        new = (new if new.startswith(b"\x1b") else _ASCII + new).removesuffix(_ASCII)
    state = _shift_at(new, len(new)) if new else before
    return new.removeprefix(before) + (after if state != after else b"")


def can_hold(encoding: str, text: str) -> bool:
    return text.encode(encoding, "replace").decode(encoding) == text


def spliced(data: bytes, decoded: Decoded, edits: Sequence[Edit]) -> bytes:
    """`data` with edits of its text, which are in order and apart."""
    body, encoding = data[len(decoded.mark) :], decoded.encoding
    edits = [_narrowed(decoded.text, edit) for edit in edits]
    places = _byte_offsets(body, encoding, (offset for span, _ in edits for offset in span))
    pieces, done = [decoded.mark], 0
    for _, text in edits:
        start, end, new = next(places), next(places), text.encode(encoding)
        if encoding.startswith("iso2022"):
            new = _shifted(new, _shift_at(body, start), _shift_at(body, end))
        pieces += [body[done:start], new]
        done = end
    return b"".join(pieces) + body[done:]
