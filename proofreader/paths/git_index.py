"""The names in git's index. Running git itself would run whatever a repository's configuration names."""

import os
import struct
from collections.abc import Iterator

_STAT_BYTES = 40
_EXTENDED = 0x4000


def tracked_names(index: bytes, hash_bytes: int) -> Iterator[str]:
    """Of versions 2 to 4 of the format. Raises `ValueError`, `IndexError` or `struct.error` if it is damaged."""
    signature, version, count = struct.unpack_from(">4sII", index)
    if signature != b"DIRC" or version not in (2, 3, 4):
        return
    start, name = 12, b""
    for _ in range(count):
        place = start + _STAT_BYTES + hash_bytes
        place += 4 if struct.unpack_from(">H", index, place)[0] & _EXTENDED else 2
        shared = b""
        if version == 4:
            dropped, place = _number(index, place)
            shared = name[: len(name) - dropped]
        end = index.index(b"\0", place)
        name = shared + index[place:end]
        yield os.fsdecode(name)
        start = end + 1 if version == 4 else start + (end - start + 8) // 8 * 8


def _number(index: bytes, place: int) -> tuple[int, int]:
    """Git's integer of variable width, and the place after it."""
    value = index[place] & 0x7F
    while index[place] & 0x80:
        place += 1
        value = (value + 1) << 7 | index[place] & 0x7F
    return value, place + 1
