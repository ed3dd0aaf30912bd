"""Giving sentences to a statistical engine: once each, in batches, and in other processes where there are some."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING, Generic, Protocol, TypeVar

from cachetools import LRUCache

from analysis.batching import batches

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from analysis.cache.store import Store

Verdict = TypeVar("Verdict")

# A keystroke makes a new paragraph, and a change of settings makes them all anew, but their sentences are old.
_SENTENCES_KEPT = 5_000
_executor: ContextVar["Executor | None"] = ContextVar("executor", default=None)
_on_disk = ContextVar("on_disk", default=False)


class Engine(Protocol[Verdict]):
    def review(self, sentences: Sequence[str], /) -> list[Verdict]:
        """A verdict on each sentence, which depends on that sentence and the models alone.

        Verdicts are stored, so they are plain data: tuples, dataclasses, enums, strings, numbers and arrays.
        """


@contextmanager
def engines_in(executor: "Executor") -> Iterator[None]:
    """Let the engines work in the executor, while this process goes on to the next paragraphs."""
    token = _executor.set(executor)
    try:
        yield
    finally:
        _executor.reset(token)


@contextmanager
def verdicts_on_disk(wanted: bool) -> Iterator[None]:
    """Let the engines take the verdicts of earlier runs, and keep theirs for later ones."""
    token = _on_disk.set(wanted)
    try:
        yield
    finally:
        _on_disk.reset(token)


def _store_for(folder: Path) -> "Store | None":
    if not _on_disk.get():
        return None
    from analysis.cache.store import Store

    return Store.of(Path(__file__).parents[1], folder)


def _review(
    load: Callable[[Path], Engine[Verdict]], folder: Path, store: "Store | None", texts: list[str]
) -> dict[str, Verdict]:
    verdicts = dict(zip(texts, load(folder).review(texts), strict=True))
    if store:
        store.save(verdicts)
    return verdicts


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

    def load_in(self, executor: "Executor") -> None:
        """Have a worker load the models while there are no sentences for it yet."""
        executor.submit(_load, self._load, self._folder())

    def submit(self, texts: Iterable[str]) -> Callable[[], dict[str, Verdict]]:
        """Have sentences reviewed, and give what waits for the verdicts. Without workers, they are there at once."""
        unique, folder = dict.fromkeys(texts), self._folder()
        with self._lock:
            known = {text: self._known[text] for text in unique if text in self._known}
        if (store := _store_for(folder)) and len(known) < len(unique):
            known |= store.load(text for text in unique if text not in known)
        work = batches((text for text in unique if text not in known), self._batch, len)
        if executor := _executor.get():
            futures = [executor.submit(_review, self._load, folder, store, batch) for batch in work]
            return cache(lambda: known | {text: one for future in futures for text, one in future.result().items()})
        for batch in work:
            known |= _review(self._load, folder, store, batch)
        with self._lock:
            self._known.update(known)
        return lambda: known
