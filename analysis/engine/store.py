"""An engine's verdicts, kept between runs in the user's cache folder.

SQLite lets several processes share the file. Any trouble with it costs only the time that it saves.
"""

import hashlib
import sqlite3
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from analysis.cache_folder import cache_folder
from analysis.engine import plain_data
from analysis.installation import fingerprint

MOST_BYTES = 100_000_000
"""For all engines and versions together. Past it, the older half of the verdicts goes."""
_WAIT_SECONDS = 1


@cache
def _edition(models: Path) -> bytes:
    """A verdict of other models or other code is never found again, and so is among the first to go."""
    return fingerprint(Path(__file__).parents[1], models)


@dataclass(frozen=True)
class Store:
    """It holds no connection, so it can pass to another thread or process."""

    path: Path
    edition: bytes

    @classmethod
    def for_models(cls, folder: Path) -> "Store":
        return cls(cache_folder() / "verdicts" / "verdicts.sqlite", _edition(folder))

    def load(self, sentences: Iterable[str]) -> dict[str, Any]:
        """The verdicts on those of the sentences that it has."""
        found = {}
        with suppress(OSError, sqlite3.Error), self._transaction() as database:
            for sentence in sentences:
                for (value,) in database.execute("SELECT value FROM verdicts WHERE key = ?", [self._key(sentence)]):
                    with suppress(zlib.error, TypeError, ValueError):
                        found[sentence] = plain_data.loads(zlib.decompress(value))
        return found

    def save(self, verdicts: Mapping[str, object]) -> None:
        rows = []
        for sentence, verdict in verdicts.items():
            with suppress(TypeError):
                # Compression also gives each verdict a checksum.
                rows.append((self._key(sentence), zlib.compress(plain_data.dumps(verdict), 1)))
        with suppress(OSError, sqlite3.Error), self._transaction() as database:
            database.executemany("INSERT OR REPLACE INTO verdicts VALUES (?, ?)", rows)
            (used,) = database.execute(
                "SELECT (page_count - freelist_count) * page_size "
                "FROM pragma_page_count, pragma_freelist_count, pragma_page_size"
            ).fetchone()
            if used > MOST_BYTES:
                database.execute("DELETE FROM verdicts WHERE rowid <= (SELECT avg(rowid) FROM verdicts)")

    def _key(self, sentence: str) -> bytes:
        return hashlib.blake2b(sentence.encode("utf-8", "surrogatepass"), digest_size=16, key=self.edition).digest()

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        # Verdicts quote the text, so they are for the user's eyes only.
        self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        try:
            with closing(sqlite3.connect(self.path, _WAIT_SECONDS)) as database, database:
                # What a power cut may damage is thrown away, which is cheaper than waiting for the disk each time.
                database.execute("PRAGMA synchronous = OFF")
                database.execute("CREATE TABLE IF NOT EXISTS verdicts (key BLOB PRIMARY KEY, value BLOB)")
                database.execute("BEGIN")
                yield database
        except sqlite3.DatabaseError as error:
            if getattr(error, "sqlite_errorname", "") in ("SQLITE_CORRUPT", "SQLITE_NOTADB"):
                self.path.unlink(missing_ok=True)
            raise
