"""How the extension gets into a connection."""

from __future__ import annotations

import json
import os
import sqlite3
import sys
import threading
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Protocol

_SUFFIX = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
_auto_extension_lock = threading.Lock()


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
    max_fastgreedy_degree: int | None = None,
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
        "max_fastgreedy_degree": max_fastgreedy_degree,
        "progress": progress,
    }
    if any(value is not None for value in ceilings.values()):
        _configure(conn, ceilings)


def connect(database: str | os.PathLike[str] = ":memory:", **arguments: Any) -> sqlite3.Connection:
    """Return `sqlite3.connect(database, **arguments)` with the extension loaded.

    Unlike `load`, this also works where Python's sqlite3 module has no `load_extension`, as long as
    the SQLite library beneath it supports extensions.
    """
    if not hasattr(sqlite3.Connection, "load_extension"):
        return _connect_with_auto_extension(database, arguments)
    conn: sqlite3.Connection = sqlite3.connect(database, **arguments)
    try:
        _load(conn)
    except BaseException:
        conn.close()
        raise
    return conn


def _connect_with_auto_extension(
    database: str | os.PathLike[str], arguments: dict[str, Any]
) -> sqlite3.Connection:
    import ctypes

    try:
        # A symbol is also looked up in the libraries that the module is linked with.
        module = ctypes.CDLL(getattr(sys.modules["_sqlite3"], "__file__", None))
        register, cancel = module.sqlite3_auto_extension, module.sqlite3_cancel_auto_extension
        is_supported = not module.sqlite3_compileoption_used(b"OMIT_LOAD_EXTENSION")
    except (OSError, AttributeError):
        is_supported = False
    if not is_supported:
        raise sqlite3.NotSupportedError(
            f"sqlite-flock cannot be loaded: the SQLite within {sys.executable} has no support for "
            "extensions. Use another Python, such as Debian's or Homebrew's."
        )
    entry = ctypes.CDLL(loadable_path()).sqlite3_flock_init
    with _auto_extension_lock:
        register(entry)
        try:
            conn: sqlite3.Connection = sqlite3.connect(database, **arguments)
        finally:
            cancel(entry)
    return conn


def _configure(conn: _Connection, ceilings: dict[str, object]) -> None:
    list(conn.execute("SELECT flock_configure(?)", (json.dumps(ceilings),)))


def _load(conn: _Connection) -> None:
    if not hasattr(conn, "load_extension"):
        if not isinstance(conn, sqlite3.Connection):
            raise TypeError(f"expected a connection of sqlite3 or APSW, not {type(conn).__name__}")
        raise sqlite3.NotSupportedError(
            f"sqlite-flock cannot be loaded: the sqlite3 module of {sys.executable} was built "
            "without support for extensions. Open the database with sqlite_flock.connect(); or "
            "use a Python that has it, such as Debian's /usr/bin/python3; "
            "or connect with the apsw package; or build Python again with "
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
