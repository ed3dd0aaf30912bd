"""Giving sentences to the statistical engine: once each, in batches, and in other processes where there are some."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from threading import Lock

from cachetools import LRUCache

from analysis.batching import batches
from analysis.ja.statistics import files
from analysis.ja.statistics.engine import Reviewed, engine

Outcome = Callable[[], dict[str, Reviewed]]

# Characters in one batch. The network's working memory grows with it, and its speed no longer does.
_BATCH = 8_000

# A keystroke makes a new paragraph, and a change of settings makes them all anew, but their sentences are old.
_known: LRUCache[str, Reviewed] = LRUCache(5_000)
_lock = Lock()
_executor: ContextVar[Executor | None] = ContextVar("executor", default=None)


@contextmanager
def engine_in(executor: Executor) -> Iterator[None]:
    """Let the engine work in the executor, while this process goes on to the next paragraphs."""
    token = _executor.set(executor)
    try:
        yield
    finally:
        _executor.reset(token)


def load_ahead() -> None:
    """For a worker that has no sentences yet."""
    engine(files.MODELS)


def _review(folder: Path, texts: list[str]) -> dict[str, Reviewed]:
    return dict(zip(texts, engine(folder).review(texts), strict=True))


def submit(texts: Iterable[str]) -> Outcome:
    """Have folded sentences reviewed. Without an executor, that is done when this returns."""
    unique = dict.fromkeys(texts)
    with _lock:
        reviewed = {text: _known[text] for text in unique if text in _known}
    work = batches((text for text in unique if text not in reviewed), _BATCH, len)
    if executor := _executor.get():
        futures = [executor.submit(_review, files.MODELS, batch) for batch in work]
        return cache(lambda: reviewed | {text: one for future in futures for text, one in future.result().items()})
    for batch in work:
        reviewed |= _review(files.MODELS, batch)
    with _lock:
        _known.update(reviewed)
    return lambda: reviewed
