"""The plugin for Datasette, whose visitors may run any SELECT."""

from __future__ import annotations

import sqlite3
from typing import Any

from pluggy import HookimplMarker

from sqlite_flock import _configure
from sqlite_flock._plugin import load_or_warn

CEILINGS = {
    "max_memory_mb": 256,
    "threads": 1,
    "max_igraph_edges": 100_000,
    # With a larger hub, fastgreedy cannot finish in Datasette's second, and is slow to stop.
    "max_fastgreedy_degree": 20_000,
    "progress": False,
}


@HookimplMarker("datasette")
def prepare_connection(conn: sqlite3.Connection, database: str, datasette: Any) -> None:
    # Datasette gives one level of its metadata or the other, and never merges them.
    for_all = datasette.plugin_config("sqlite-flock") or {}
    for_this = datasette.plugin_config("sqlite-flock", database=database) or {}
    if load_or_warn(conn):
        # A bad setting raises, since a warning would leave the connection without ceilings.
        _configure(conn, {**CEILINGS, **for_all, **for_this})
