"""The time and memory of a whole process. The memory is the peak of the largest among it and its workers."""

import os
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

AKAIRE = [str(Path(sysconfig.get_path("scripts"), "akaire")), "check", "--format", "json"]


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s ({self.cpu_seconds:.2f} s of processor time), {self.megabytes:.0f} MB"


def cost(command: Sequence[str], folder: Path, cache: Path | None = None) -> Cost:
    environment = {**os.environ, "AKAIRE_CACHE_DIR": str(cache or folder / "cache")}
    start = time.perf_counter()
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        if process.returncode not in (0, 1) or output.read(1) != b"[":
            raise SystemExit(f"{' '.join(command)} failed with status {process.returncode}.")
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))


def median(costs: Iterable[Cost]) -> Cost:
    return Cost(*map(statistics.median, zip(*costs, strict=True)))


def textlint(folder: Path) -> list[str]:
    modules = folder.resolve() / "node_modules"
    command = [str(modules / ".bin" / "textlint"), "--rules-base-directory", str(modules), "--format", "json"]
    return [*command, "--no-textlintrc", "--preset", "ja-technical-writing"]
