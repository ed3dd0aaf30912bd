"""Checking files, on all cores when that pays."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from akaire.checking.file import Checker, Options
from akaire.checking.report import Report
from akaire.files.sources import STDIN
from akaire.terminal import CommandError
from proofreader.folders import Target

if TYPE_CHECKING:
    from concurrent.futures import Executor

# A forked worker starts with the models loaded. Elsewhere forking is unsafe, and a worker takes a second to start.
_START_METHOD = "fork" if sys.platform == "linux" else "spawn"
# Bytes: about the work that starting the workers costs.
_WORTH_WORKERS = 30_000 if _START_METHOD == "fork" else 300_000
# What a file costs besides its text, in bytes of text.
_PER_FILE = 500
_MOST_ON_WINDOWS = 61
# With more, they would wait for the one process that analyses the paragraphs.
_MOST_FOR_ONE_FILE = 4


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _work(target: Target) -> int:
    try:
        return Path(target.name).stat().st_size + _PER_FILE
    except OSError:
        return _PER_FILE


@cache
def checker_for(options: Options) -> Checker:
    return Checker(options)


def _check(options: Options, target: Target) -> Report:
    return checker_for(options).check(target)


def _start_worker() -> None:
    from multiprocessing import parent_process

    def leave_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=leave_with_parent, daemon=True).start()


@contextmanager
def _workers(count: int) -> Iterator["Executor"]:
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    # A spawned Python would otherwise import from the current folder first.
    os.environ["PYTHONSAFEPATH"] = "1"
    count = min(count, _MOST_ON_WINDOWS) if os.name == "nt" else count
    executor = ProcessPoolExecutor(count, multiprocessing.get_context(_START_METHOD), _start_worker)
    try:
        yield executor
    except BrokenExecutor as error:
        raise CommandError("a worker process died, perhaps for lack of memory; try --jobs 1") from error
    finally:
        for child in multiprocessing.active_children():
            child.terminate()
        executor.shutdown(cancel_futures=True)


def _in_workers(options: Options, targets: Sequence[Target], jobs: int) -> Iterator[tuple[Target, Report]]:
    from concurrent.futures import as_completed

    with _workers(min(jobs, len(targets))) as executor:
        futures = {executor.submit(_check, options, target): target for target in targets}
        yield from ((futures[future], future.result()) for future in as_completed(futures))


def _looks_japanese(target: Target) -> bool:
    """A guess that is quicker than decoding; a wrong one costs only a moment."""
    try:
        with Path(target.name).open("rb") as file:
            return "の".encode() in file.read(_WORTH_WORKERS)
    except OSError:
        return False


def _check_here(checker: Checker, target: Target, jobs: int) -> Report:
    """Check a file in this process. For a long one, workers take over the statistical engine, which is most of it."""
    if jobs < 2 or _work(target) < _WORTH_WORKERS:
        return checker.check(target)
    from analysis.engine.reviewer import engines_in
    from rules.ja.statistics.reviews import REVIEWS

    count = min(jobs, _MOST_FOR_ONE_FILE)
    with _workers(count) as executor, engines_in(executor):
        for _ in range(count - 1 if _looks_japanese(target) else 0):  # This process needs a core too.
            REVIEWS.reviewer.load_in(executor)
        return checker.check(target)


@contextmanager
def _progress(work: dict[Target, int]) -> Iterator[Callable[[int], object]]:
    if len(work) < 2 or not sys.stderr.isatty():
        yield lambda _: None
        return
    from tqdm import tqdm

    tqdm.monitor_interval = 0  # its thread would make forking unsafe
    shape = "Checking {desc} files {percentage:3.0f}%|{bar:30}| {elapsed}<{remaining}"
    with tqdm(desc=str(len(work)), total=sum(work.values()), bar_format=shape, leave=False) as bar:
        yield bar.update


def reports(options: Options, targets: Sequence[Target], jobs: int) -> list[Report]:
    """In the order of the targets."""
    checker = checker_for(options)
    done = {target: report for target in targets if (report := checker.recall(target))}
    work = {target: _work(target) for target in targets if target not in done}
    # The largest first, so that no core is left with one at the end.
    shared = sorted((target for target in work if target.name != STDIN), key=work.__getitem__, reverse=True)
    if jobs < 2 or sum(work[target] for target in shared[1:]) < _WORTH_WORKERS:
        shared = []
    with _progress(work) as advance:
        if shared and _START_METHOD == "fork":
            checker.warm_up(shared[0])
        for target, report in _in_workers(options, shared, jobs) if shared else ():
            done[target] = report
            advance(work[target])
        for target in work:
            if target not in done:
                done[target] = _check_here(checker, target, jobs)
                advance(work[target])
    return [done[target] for target in targets]
