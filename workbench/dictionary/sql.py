"""Running a query that can only read, and only for so long."""

import math
import sqlite3
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from contextlib import ExitStack, closing
from functools import partial
from typing import NamedTuple

from analysis.document import Document
from workbench.dictionary import database, text_tables

SECONDS = 5.0

_LONGEST_VALUE = 1_000_000
_LONGEST_PATTERN = 1_000
_LARGEST_ANSWER = 100_000_000
_CELL_BYTES = 60
_READING = {sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ, sqlite3.SQLITE_FUNCTION, sqlite3.SQLITE_RECURSIVE}
_DESCRIBING_PRAGMAS = {"table_info", "table_xinfo", "table_list", "index_list", "index_info"}

Value = str | int | float | None


class SqlError(Exception):
    """A query that is wrong or refused. The message says which, and why."""


class Answer(NamedTuple):
    columns: list[str]
    rows: list[list[Value]]


def _trimmed(strip: Callable[[str, str], str], *arguments: Value | bytes) -> str | None:
    """SQLite's own compares each character with each, which for two long values takes most of an hour."""
    if None in arguments:
        return None
    text, characters = (one.decode(errors="replace") if isinstance(one, bytes) else str(one) for one in arguments)
    if len(distinct := set(characters)) > _LONGEST_PATTERN:
        raise OverflowError  # which SQLite reports as "too big"
    return strip(text, "".join(distinct))


class _Guard:
    def __init__(self, connection: sqlite3.Connection, seconds: float) -> None:
        self.refusal = ""
        self.lateness = f"refused: the query ran past its time limit of {seconds:g} s"
        self._deadline = time.monotonic() + seconds
        connection.execute("PRAGMA query_only = ON")
        connection.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)
        # One call of a function cannot be interrupted, so its arguments are kept short.
        connection.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, _LONGEST_VALUE)
        connection.setlimit(sqlite3.SQLITE_LIMIT_LIKE_PATTERN_LENGTH, _LONGEST_PATTERN)
        for name, strip in {"trim": str.strip, "ltrim": str.lstrip, "rtrim": str.rstrip}.items():
            connection.create_function(name, 2, partial(_trimmed, strip), deterministic=True)
        connection.set_authorizer(self._authorize)
        connection.set_progress_handler(self.is_late, 100)

    def _authorize(self, action: int, first: str | None, *_: object) -> int:
        if action in _READING or (action == sqlite3.SQLITE_PRAGMA and (first or "").lower() in _DESCRIBING_PRAGMAS):
            return sqlite3.SQLITE_OK
        # SQLite asks this of itself when it first meets a table-valued function, such as json_each.
        if action == sqlite3.SQLITE_UPDATE and first == "sqlite_master":
            return sqlite3.SQLITE_IGNORE
        what = "attach another database" if action == sqlite3.SQLITE_ATTACH else "change anything"
        self.refusal = f"refused: queries are read-only, and cannot {what}"
        return sqlite3.SQLITE_DENY

    def is_late(self) -> bool:
        if late := time.monotonic() > self._deadline:
            self.refusal = self.lateness
        return late


def _add_views(connection: sqlite3.Connection, views: Mapping[str, str]) -> None:
    taken = {name for (name,) in connection.execute("SELECT name FROM sqlite_master")}
    for name, query in views.items():
        try:
            if name.lower() in taken:
                raise sqlite3.OperationalError("the dictionary has a table of that name")
            # One statement at most is accepted, and a view's query is not run until the guard stands.
            connection.execute('CREATE TEMP VIEW "{}" AS {}'.format(name.replace('"', '""'), query))
        except (sqlite3.Error, ValueError) as error:
            raise SqlError(f"the view `{name}` in the settings: {error}") from error


def _plain(value: Value | bytes) -> Value:
    """What JSON can hold."""
    if isinstance(value, bytes):
        return value.hex()
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def _fetch(cursor: sqlite3.Cursor) -> Answer:
    rows, size = [], 0
    for row in cursor:
        rows.append([*map(_plain, row)])
        size += sum(_CELL_BYTES + (len(cell) if isinstance(cell, str) else 0) for cell in rows[-1])
        if size > _LARGEST_ANSWER:
            raise SqlError(f"refused: the answer is over the limit of {_LARGEST_ANSWER // 10**6} MB; add a LIMIT")
    return Answer([column[0] for column in cursor.description or ()], rows)


def _answer(connection: sqlite3.Connection, query: str, parameters: Mapping[str, str], outcome: Future[Answer]) -> None:
    with closing(connection):
        try:
            outcome.set_result(_fetch(connection.execute(query, parameters)))
        except Exception as error:
            outcome.set_exception(error)


def run(
    query: str,
    parameters: Mapping[str, str] | None = None,
    *,
    documents: Mapping[str, Document] | None = None,
    views: Mapping[str, str] | None = None,
    seconds: float = SECONDS,
) -> Answer:
    """Raises `SqlError`, or `ModelError` if the installed data are damaged."""
    with ExitStack() as on_failure:
        connection = on_failure.enter_context(closing(database.connect()))
        connection.execute("PRAGMA temp_store = MEMORY")
        text_tables.add(connection, documents or {})
        _add_views(connection, views or {})
        guard = _Guard(connection, seconds)
        on_failure.pop_all()
    # SQLite cannot be stopped inside a function, or between those of one row, so it is not waited for.
    outcome = Future[Answer]()
    threading.Thread(target=_answer, args=(connection, query, parameters or {}, outcome), daemon=True).start()
    try:
        answer = outcome.result(min(seconds, threading.TIMEOUT_MAX))
    except TimeoutError as error:
        raise SqlError(guard.lateness) from error
    except (sqlite3.Error, ValueError, MemoryError) as error:
        raise SqlError(guard.refusal or f"the query failed: {error}") from error
    if not answer.columns:
        raise SqlError("the query selects nothing; try SELECT * FROM word LIMIT 10")
    return answer
