"""A read-only table from string to string that needs no parsing when it is opened."""

import zlib
from collections.abc import Iterator, Mapping

import numpy as np

from analysis.models.store import Array

# Buckets are deflated one by one. Sixteen keys and a shared preset dictionary make that worth while.
_KEYS_PER_BUCKET = 16
_PRESET_SIZE = 4096
_RAW_DEFLATE = -15
_KEY, _VALUE = b"\x1e", b"\x1f"


def _encode(text: str) -> bytes:
    return text.encode("utf-8", "replace")


class Table:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._offsets = arrays["offsets"]
        self._data = arrays["data"].data
        self._preset = arrays["preset"].tobytes()

    def get(self, key: str) -> str:
        """The value, or the empty string."""
        encoded = _encode(key)
        bucket = self._bucket(zlib.crc32(encoded) % (len(self._offsets) - 1))
        return bucket.partition(_KEY + encoded + _VALUE)[2].partition(_KEY)[0].decode()

    def items(self) -> Iterator[tuple[str, str]]:
        for number in range(len(self._offsets) - 1):
            for record in self._bucket(number).split(_KEY)[1:]:
                key, _, value = record.partition(_VALUE)
                yield key.decode(), value.decode()

    def _bucket(self, number: int) -> bytes:
        start, end = self._offsets[number : number + 2].tolist()
        return zlib.decompressobj(_RAW_DEFLATE, self._preset).decompress(self._data[start:end])


def pack(entries: Mapping[str, str]) -> dict[str, Array]:
    """The arrays of a `Table` that holds these entries."""
    buckets = [bytearray() for _ in range(len(entries) // _KEYS_PER_BUCKET + 1)]
    for key, value in sorted(entries.items()):
        buckets[zlib.crc32(_encode(key)) % len(buckets)] += _KEY + _encode(key) + _VALUE + _encode(value)
    preset = b"".join(buckets[:64])[:_PRESET_SIZE]
    deflated = []
    for bucket in buckets:
        deflater = zlib.compressobj(9, wbits=_RAW_DEFLATE, zdict=preset)
        deflated.append(deflater.compress(bucket) + deflater.flush())
    return {
        "offsets": np.cumsum([0, *map(len, deflated)]).astype("<u4"),
        "data": np.frombuffer(b"".join(deflated), np.uint8),
        "preset": np.frombuffer(preset, np.uint8),
    }
