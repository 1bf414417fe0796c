"""A connection for one piece of work, and temporary tables in it."""

from __future__ import annotations

import contextlib
import sqlite3
from collections.abc import Iterable, Iterator, Sequence

from sqlite_flock._loading import connect


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


@contextlib.contextmanager
def workspace(uri: str = "file::memory:") -> Iterator[sqlite3.Connection]:
    """Give a connection on which Ctrl-C stops a query, with KeyboardInterrupt."""
    with contextlib.closing(connect(uri, uri=True)) as conn:
        conn.execute("PRAGMA temp_store = MEMORY")
        # Python notices a signal only while it runs, and sqlite3 swallows the exception.
        conn.set_progress_handler(lambda: 0, 1000)
        try:
            yield conn
        except sqlite3.OperationalError as error:
            if str(error).endswith("interrupted"):
                raise KeyboardInterrupt from None
            raise


def fill_table(
    conn: sqlite3.Connection, name: str, columns: Sequence[str], rows: Iterable[Sequence[object]]
) -> None:
    """Make the table `name`, whose columns take any value as it is."""
    conn.execute(f"CREATE TABLE {name}({', '.join(map(quoted, columns))})")
    conn.executemany(f"INSERT INTO {name} VALUES ({', '.join('?' * len(columns))})", rows)
