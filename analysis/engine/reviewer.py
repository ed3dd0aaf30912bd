"""Giving sentences to a statistical engine: once each, in batches, and in other processes where there are some."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from threading import Lock
from typing import Generic, Protocol, TypeVar

from cachetools import LRUCache

from analysis.batching import batches

Verdict = TypeVar("Verdict")

# A keystroke makes a new paragraph, and a change of settings makes them all anew, but their sentences are old.
_SENTENCES_KEPT = 5_000
_executor: ContextVar[Executor | None] = ContextVar("executor", default=None)


class Engine(Protocol[Verdict]):
    def review(self, sentences: Sequence[str], /) -> list[Verdict]:
        """A verdict on each sentence, which depends on that sentence and the models alone.

        Verdicts are stored, so they are plain data: named tuples, tuples, enums, strings, numbers and numpy arrays.
        """


@contextmanager
def engines_in(executor: Executor) -> Iterator[None]:
    """Let the engines work in the executor, while this process goes on to the next paragraphs."""
    token = _executor.set(executor)
    try:
        yield
    finally:
        _executor.reset(token)


def _review(load: Callable[[Path], Engine[Verdict]], folder: Path, texts: list[str]) -> dict[str, Verdict]:
    return dict(zip(texts, load(folder).review(texts), strict=True))


def _load(load: Callable[[Path], object], folder: Path) -> None:
    load(folder)


class Reviewer(Generic[Verdict]):
    def __init__(self, load: Callable[[Path], Engine[Verdict]], folder: Callable[[], Path], batch: int) -> None:
        """`load` gives the engine for the models in `folder()`. Workers call it too, so it is a module's function.

        `batch` is in characters: an engine's working memory grows with it, and from some size its speed does not.
        """
        self._load, self._folder, self._batch = load, folder, batch
        self._known: LRUCache[str, Verdict] = LRUCache(_SENTENCES_KEPT)
        self._lock = Lock()

    def load_in(self, executor: Executor) -> None:
        """Have a worker load the models while there are no sentences for it yet."""
        executor.submit(_load, self._load, self._folder())

    def submit(self, texts: Iterable[str]) -> Callable[[], dict[str, Verdict]]:
        """Have sentences reviewed, and give what waits for the verdicts. Without workers, they are there at once."""
        unique, folder = dict.fromkeys(texts), self._folder()
        with self._lock:
            known = {text: self._known[text] for text in unique if text in self._known}
        work = batches((text for text in unique if text not in known), self._batch, len)
        if executor := _executor.get():
            futures = [executor.submit(_review, self._load, folder, batch) for batch in work]
            return cache(lambda: known | {text: one for future in futures for text, one in future.result().items()})
        for batch in work:
            known |= _review(self._load, folder, batch)
        with self._lock:
            self._known.update(known)
        return lambda: known
