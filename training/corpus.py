"""Reading a corpus folder: `*.txt.xz` files, a sentence a line, a blank line between documents."""

import lzma
import zlib
from collections.abc import Iterator
from pathlib import Path

_HELD_OUT_ONE_IN = 40


def sources(folder: Path) -> dict[str, Path]:
    found = {path.name.removesuffix(".txt.xz"): path for path in sorted(folder.glob("*.txt.xz"))}
    if not found:
        raise FileNotFoundError(f"{folder} holds no *.txt.xz file")
    return found


def documents(path: Path, *, held_out: bool) -> Iterator[list[str]]:
    """The documents that models learn from, or the one in forty that they never see."""
    with lzma.open(path, "rt", encoding="utf-8") as file:
        blocks = file.read().split("\n\n")
    for block in blocks:
        sentences = [line for line in block.split("\n") if line]
        if sentences and (zlib.crc32(sentences[0].encode()) % _HELD_OUT_ONE_IN == 0) == held_out:
            yield sentences
