"""What analysis finds in a sentence or a paragraph, kept between runs in the user's cache folder.

SQLite lets several processes share the file. Any trouble with it costs only the time that it saves.
"""

import hashlib
import sqlite3
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from analysis.cache import plain_data
from analysis.cache.folder import cache_folder
from analysis.cache.installation import fingerprint

MOST_BYTES = 100_000_000
"""For all versions together. Past it, the older half of the entries goes."""
_WAIT_SECONDS = 1


@dataclass(frozen=True)
class Store:
    """It holds no connection, so it can pass to another thread or process."""

    path: Path
    edition: bytes

    @classmethod
    def of(cls, *sources: Path, variant: str = "") -> "Store":
        """For what the code and the models in these folders find. Entries of other versions are never found again."""
        edition = hashlib.sha256(b"".join(map(fingerprint, sources)) + variant.encode()).digest()
        return cls(cache_folder() / "analyses" / "analyses.sqlite", edition)

    def load(self, texts: Iterable[str]) -> dict[str, Any]:
        """The entries for those of the texts that it has."""
        found = {}
        with suppress(OSError, sqlite3.Error), self._transaction() as database:
            for text in texts:
                for (value,) in database.execute("SELECT value FROM entries WHERE key = ?", [self._key(text)]):
                    with suppress(zlib.error, TypeError, ValueError):
                        found[text] = plain_data.loads(zlib.decompress(value))
        return found

    def save(self, entries: Mapping[str, object]) -> None:
        rows = []
        for text, entry in entries.items():
            with suppress(TypeError):
                # Compression also gives each entry a checksum.
                rows.append((self._key(text), zlib.compress(plain_data.dumps(entry), 1)))
        with suppress(OSError, sqlite3.Error), self._transaction() as database:
            database.executemany("INSERT OR REPLACE INTO entries VALUES (?, ?)", rows)
            (used,) = database.execute(
                "SELECT (page_count - freelist_count) * page_size "
                "FROM pragma_page_count, pragma_freelist_count, pragma_page_size"
            ).fetchone()
            if used > MOST_BYTES:
                database.execute("DELETE FROM entries WHERE rowid <= (SELECT avg(rowid) FROM entries)")

    def _key(self, text: str) -> bytes:
        return hashlib.blake2b(text.encode("utf-8", "surrogatepass"), digest_size=16, key=self.edition).digest()

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        # Entries quote the text, so they are for the user's eyes only.
        self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        try:
            with closing(sqlite3.connect(self.path, _WAIT_SECONDS)) as database, database:
                # What a power cut may damage is thrown away, which is cheaper than waiting for the disk each time.
                database.execute("PRAGMA synchronous = OFF")
                database.execute("CREATE TABLE IF NOT EXISTS entries (key BLOB PRIMARY KEY, value BLOB)")
                database.execute("BEGIN")
                yield database
        except sqlite3.DatabaseError as error:
            if getattr(error, "sqlite_errorname", "") in ("SQLITE_CORRUPT", "SQLITE_NOTADB"):
                self.path.unlink(missing_ok=True)
            raise
