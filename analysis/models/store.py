"""The model file: a JSON header and raw arrays, so that loading maps memory and executes nothing."""

import json
import mmap
import struct
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_MAGIC = b"akaire\x00\x01"
_PREFIX = struct.Struct("<8sII")  # magic, checksum of all that follows, length of the header
_ALIGNMENT = 64


class ModelError(Exception):
    """A model file is missing or damaged."""

    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(path, cause)

    def __str__(self) -> str:
        return "the model {} {}; reinstall akaire to restore it".format(*self.args)


def save(path: Path, arrays: Mapping[str, Array]) -> None:
    body = bytearray()
    layout = {}
    for name, array in arrays.items():
        layout[name] = (array.dtype.str, array.shape, len(body))
        body += array.tobytes()
        body += bytes(-len(body) % _ALIGNMENT)
    header = json.dumps(layout).encode()
    header += b" " * (-(_PREFIX.size + len(header)) % _ALIGNMENT)
    path.parent.mkdir(parents=True, exist_ok=True)
    # A running server has the old file mapped, so it is replaced and never overwritten.
    fresh = path.with_suffix(".tmp")
    fresh.write_bytes(_PREFIX.pack(_MAGIC, zlib.crc32(body, zlib.crc32(header)), len(header)) + header + body)
    fresh.replace(path)


def load(path: Path) -> dict[str, Array]:
    try:
        with path.open("rb") as file:
            data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        magic, checksum, size = _PREFIX.unpack_from(data)
    except OSError as error:
        raise ModelError(path, f"cannot be read ({error.strerror})") from error
    except (ValueError, struct.error) as error:
        raise ModelError(path, "is cut short") from error
    if magic != _MAGIC or zlib.crc32(memoryview(data)[_PREFIX.size :]) != checksum:
        raise ModelError(path, "is damaged")
    body = _PREFIX.size + size
    return {
        name: np.ndarray(shape, dtype, data, body + offset)
        for name, (dtype, shape, offset) in json.loads(data[_PREFIX.size : body]).items()
    }


def nest(prefix: str, arrays: Mapping[str, Array]) -> dict[str, Array]:
    """Name the arrays of one part, so that several parts share a file."""
    return {f"{prefix}.{name}": array for name, array in arrays.items()}


def part(prefix: str, arrays: Mapping[str, Array]) -> dict[str, Array]:
    return {name.removeprefix(f"{prefix}."): a for name, a in arrays.items() if name.startswith(f"{prefix}.")}
