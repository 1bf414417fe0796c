"""From files, a pipe or a database to tables that the extension reads."""

from __future__ import annotations

import argparse
import contextlib
import json
import re
import sqlite3
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sqlite_flock._command.errors import CommandError
from sqlite_flock._command.vertex_files import read_vertex_file
from sqlite_flock._workspace import fill_table, workspace

RESOURCES = ("threads", "max_memory_mb", "progress")
_PARSING = ("source", "target", "weight", "bipartite", "repeats")
_DATABASE_MARK = b"SQLite format 3\0"


@dataclass
class Inputs:
    conn: sqlite3.Connection
    graph: str
    options: dict[str, Any]  # With the tables about the vertices, and without those of parsing.
    has_labels: bool = False  # The graph's own rows name its vertices.


def is_database(path: str) -> bool:
    if path == "-" or not Path(path).is_file():  # A look would empty a named pipe.
        return False
    with open(path, "rb") as file:
        return file.read(len(_DATABASE_MARK)) == _DATABASE_MARK


@contextlib.contextmanager
def open_inputs(arguments: argparse.Namespace) -> Iterator[Inputs]:
    in_database = is_database(arguments.input)
    uri = Path(arguments.input).resolve().as_uri() + "?mode=ro" if in_database else "file::memory:"
    with workspace(uri) as conn:
        conn.text_factory = lambda raw: raw.decode(errors="surrogateescape")
        inputs = (_from_database if in_database else _from_file)(conn, arguments)
        for role in ("attributes", "labels", "membership", "previous"):
            rows = getattr(arguments, role)
            if rows is None:
                continue
            is_file = rows == "-" or _exists(rows)
            if is_file or not (in_database or re.match(r"\s*(select|with)\s", rows, re.IGNORECASE)):
                rows = _import(conn, role, rows, dict(arguments.parse).get("encoding"))
            inputs.options[role] = rows
        yield inputs


def _exists(path: str) -> bool:
    try:
        return Path(path).exists() and not Path(path).is_dir()
    except OSError:  # A SELECT may be too long for a file's name.
        return False


def _bytes_of(path: str) -> bytes:
    return sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()


def _from_file(conn: sqlite3.Connection, arguments: argparse.Namespace) -> Inputs:
    name = "standard input" if arguments.input == "-" else arguments.input
    content = _bytes_of(arguments.input)
    if content.startswith(_DATABASE_MARK):
        raise CommandError("a database cannot come through a pipe; name its file")
    if arguments.table:
        raise CommandError(f"--table is for an SQLite database, and {name} is none")
    options = {"trim": False, **arguments.options}  # The parser has already tidied the ids.
    parsing = {key: options.pop(key) for key in _PARSING if key in options}
    parsing.update({key: options[key] for key in RESOURCES if key in options})
    parsing.update(arguments.parse)
    try:
        conn.execute(
            "CREATE TABLE edges AS SELECT * FROM flock_parse(?, ?)", (content, json.dumps(parsing))
        )
    except sqlite3.OperationalError as error:
        if not str(error).startswith("flock_parse: ") or str(error).endswith("interrupted"):
            raise
        message = str(error).removeprefix("flock_parse: ")
        hint = " (give such an option as --parse KEY=VALUE)" if re.search(r"\w=", message) else ""
        raise CommandError(f"{name}: {message}{hint}") from None
    query = "SELECT 1 FROM edges WHERE coalesce(source_label, target_label) NOT NULL LIMIT 1"
    return Inputs(conn, "edges", options, conn.execute(query).fetchone() is not None)


def _from_database(conn: sqlite3.Connection, arguments: argparse.Namespace) -> Inputs:
    if arguments.parse:
        raise CommandError(f"--parse is for graph files, and {arguments.input} is a database")
    query = """SELECT name FROM sqlite_master
                WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*' ORDER BY name"""
    tables = [name for (name,) in conn.execute(query)]
    likely = [name for name in tables if name.lower() == "edges" or len(tables) == 1]
    if not arguments.table and not likely:
        choices = f"; it has {', '.join(tables[:20])}" if tables else ""
        raise CommandError(f"name the edges in {arguments.input} with --table{choices}")
    return Inputs(conn, arguments.table or likely[0], dict(arguments.options))


def _import(conn: sqlite3.Connection, role: str, path: str, encoding: str | None) -> str:
    table = f"temp.flock_{role}_file"
    fill_table(conn, table, *read_vertex_file(path, _bytes_of(path), encoding))
    return table
