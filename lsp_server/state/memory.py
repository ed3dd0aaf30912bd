"""Giving back the memory that reading a long text leaves behind, on Linux.

For each dictionary entry that MeCab reads, the kernel maps its neighbours too, and 100,000 characters end up with
170 MB of the dictionary in the process. Pages that are given back stay in the system's file cache, so reading
them again costs microseconds.
"""

import ctypes
import mmap
import os
import sys
from contextlib import suppress
from pathlib import Path

from analysis.ja.mecab import DICTIONARY

# Bytes. A keystroke in a new paragraph maps a few megabytes, and giving them back at once would slow the next.
_ALLOWANCE = 30_000_000
_least_resident = 0


def _resident() -> int:
    with suppress(OSError):
        return int(Path("/proc/self/statm").read_bytes().split()[1]) * mmap.PAGESIZE
    return 0


def release_if_grown() -> None:
    global _least_resident
    if sys.platform != "linux":
        return
    if (resident := _resident()) > _least_resident + _ALLOWANCE:
        release()
        _least_resident = _resident()
    else:
        _least_resident = min(_least_resident, resident)


def release() -> None:
    if sys.platform != "linux":
        return
    library, folder = ctypes.CDLL(None), os.fsencode(DICTIONARY.resolve()) + b"/"
    with suppress(OSError):
        for line in Path("/proc/self/maps").read_bytes().splitlines():
            addresses, permissions, *_, path = line.split(maxsplit=5)
            # Only what cannot have been written to, and so is the same when it is read again.
            if path.startswith(folder) and b"w" not in permissions:
                start, end = (int(address, 16) for address in addresses.split(b"-"))
                library.madvise(ctypes.c_void_p(start), ctypes.c_size_t(end - start), mmap.MADV_DONTNEED)
    if hasattr(library, "malloc_trim"):  # glibc has it
        library.malloc_trim(0)
