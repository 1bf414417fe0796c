"""Community detection for SQLite: `load(conn)` adds the flock_ functions to a connection."""

from __future__ import annotations

import json
import sqlite3
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Protocol

__all__ = ["load", "loadable_path"]

_SUFFIX = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")


class _Connection(Protocol):
    """What the connections of sqlite3, APSW and their relatives have in common."""

    def enable_load_extension(self, enable: bool, /) -> None: ...

    def load_extension(self, path: str, /) -> None: ...

    def execute(self, sql: str, parameters: Any, /) -> Iterable[Any]: ...


def loadable_path() -> str:
    """Return the path of the extension's file: flock.so, flock.dll or flock.dylib."""
    return str(Path(__file__).resolve().with_name("flock" + _SUFFIX))


def load(
    conn: _Connection,
    *,
    max_memory_mb: int | None = None,
    threads: int | None = None,
    max_igraph_edges: int | None = None,
    progress: bool | None = None,
) -> None:
    """Load the extension into a connection of sqlite3 or APSW.

    The other arguments are ceilings for every call on the connection, as for flock_configure. If
    any is given, none can be changed afterwards.

    If the connection does not allow loading extensions, it is allowed for this call alone.
    Raises sqlite3.NotSupportedError on a Python that cannot load extensions.
    """
    _load(conn)
    ceilings: dict[str, object] = {
        "max_memory_mb": max_memory_mb,
        "threads": threads,
        "max_igraph_edges": max_igraph_edges,
        "progress": progress,
    }
    if any(value is not None for value in ceilings.values()):
        _configure(conn, ceilings)


def _configure(conn: _Connection, ceilings: dict[str, object]) -> None:
    list(conn.execute("SELECT flock_configure(?)", (json.dumps(ceilings),)))


def _load(conn: _Connection) -> None:
    if not hasattr(conn, "load_extension"):
        if not isinstance(conn, sqlite3.Connection):
            raise TypeError(f"expected a connection of sqlite3 or APSW, not {type(conn).__name__}")
        raise sqlite3.NotSupportedError(
            f"sqlite-flock cannot be loaded: the sqlite3 module of {sys.executable} was built "
            "without support for extensions. Use a Python that has it, such as Debian's "
            "/usr/bin/python3; or connect with the apsw package; or build Python again with "
            "PYTHON_CONFIGURE_OPTS=--enable-loadable-sqlite-extensions (for pyenv)."
        )
    try:
        _load_file(conn)
        return
    except Exception as error:  # Each driver has exceptions of its own.
        if "not authorized" not in str(error):
            raise
    conn.enable_load_extension(True)
    try:
        _load_file(conn)
    finally:
        conn.enable_load_extension(False)


def _load_file(conn: _Connection) -> None:
    try:
        # SQLite tries the name as given, then with the suffix, and reports only the last failure.
        conn.load_extension(loadable_path().removesuffix(_SUFFIX))
    except Exception as error:
        if "cannot open shared object file" not in str(error):
            raise
        raise type(error)(
            f"{error}. When built from source, sqlite-flock uses the system's igraph and Highway "
            "(Debian: libigraph3, libhwy1). Install them, or use the wheel from `make packages`, "
            "which carries its own."
        ) from None
