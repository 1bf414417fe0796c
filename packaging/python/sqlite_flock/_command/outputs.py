"""The query for what was asked, and its result as text, in a file or in a database."""

from __future__ import annotations

import argparse
import contextlib
import csv
import io
import json
import math
import os
import sqlite3
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sqlite_flock._command.arguments import PICTURES
from sqlite_flock._command.errors import CommandError
from sqlite_flock._command.inputs import RESOURCES, Inputs, is_database
from sqlite_flock._workspace import quoted

_DESCRIBING = ("categories", "words", "numbers", "top")


@dataclass
class Table:
    columns: list[str]
    rows: Sequence[Sequence[Any]]


def check_destination(arguments: argparse.Namespace) -> None:
    """Fail before the work, rather than after it."""
    if arguments.output is None:
        return
    path = Path(arguments.output)
    if not path.resolve().parent.is_dir():
        raise CommandError(f"there is no folder {path.parent} for {path.name}")
    if not path.is_file():
        return
    if arguments.format != "db":
        read = (arguments.input, arguments.attributes, arguments.labels, arguments.membership)
        if any(name and os.path.isfile(name) and path.samefile(name) for name in read):
            raise CommandError(f"the output would overwrite the input {path}; name another file")
    elif not is_database(arguments.output) and path.stat().st_size > 0:
        raise CommandError(f"{path} is no SQLite database; name another file")
    elif not arguments.replace:
        table = arguments.into or arguments.show
        with contextlib.closing(sqlite3.connect(path)) as conn:
            query = "SELECT 1 FROM sqlite_master WHERE name = ? COLLATE NOCASE"
            if conn.execute(query, (table,)).fetchone():
                raise CommandError(f"{path} has a table {table}; add --replace, or --into NAME")


def produce(inputs: Inputs, arguments: argparse.Namespace) -> Table | str:
    options = inputs.options
    if arguments.format in PICTURES:
        if inputs.has_labels and options.get("plot", "").lower() != "rounds":
            options.setdefault("labels", inputs.graph)
        query = f"SELECT flock_{arguments.format}(?, ?)"
        return str(inputs.conn.execute(query, (inputs.graph, json.dumps(options))).fetchone()[0])

    def ask(query: str, *parameters: object) -> Table:
        cursor = inputs.conn.execute(query, parameters)
        return Table([column[0] for column in cursor.description or ()], cursor.fetchall())

    def call(function: str, columns: str = "*") -> Table:
        return ask(
            f"SELECT {columns} FROM flock_{function}(?, ?)", inputs.graph, json.dumps(options)
        )

    attributes, membership = options.pop("attributes", None), options.pop("membership", None)
    traits = None
    if attributes:
        describing = {key: options.pop(key) for key in _DESCRIBING if key in options}
        describing.update({key: options[key] for key in (*RESOURCES, "trim") if key in options})
        if (
            membership
        ):  # flock_describe refuses the options that a membership leaves without effect.
            describing.update(options)
        else:
            membership = "temp.flock_found"
            ask(
                f"CREATE TABLE {membership} AS SELECT * FROM flock_communities(?, ?)",
                inputs.graph,
                json.dumps(options),
            )
        query = "SELECT * FROM flock_describe(?, ?, ?)"
        traits = ask(query, membership, attributes, json.dumps(describing))
        if arguments.show == "traits":
            return traits

    is_brief = arguments.format == "text" and arguments.show == "profiles"
    table = call(arguments.show, "community, size, hub, conductance" if is_brief else "*")
    if inputs.has_labels and (named := {"vertex", "hub"} & {*table.columns}):
        names = ask(
            "SELECT source, source_label FROM edges UNION SELECT target, target_label FROM edges"
        )
        _add_column(table, "label", named.pop(), {vertex: name for vertex, name in names.rows})
    if traits:
        _add_column(table, "traits", "community", _trait_lists(traits))
    return table


def _add_column(table: Table, name: str, key: str, values: dict[Any, Any]) -> None:
    place = table.columns.index(key)
    table.columns.append(name)
    table.rows = [(*row, values.get(row[place])) for row in table.rows]


def _trait_lists(traits: Table) -> dict[Any, str]:
    """As in "city: Oslo, Bergen; income: high"."""
    grouped: dict[Any, dict[str, list[str]]] = {}
    for community, attribute, value, *_ in traits.rows:
        grouped.setdefault(community, {}).setdefault(attribute, []).append(value)
    return {
        community: "; ".join(f"{name}: {', '.join(values)}" for name, values in by_name.items())
        for community, by_name in grouped.items()
    }


def write(result: Table | str, arguments: argparse.Namespace) -> None:
    if isinstance(result, Table):
        if arguments.format == "db":
            _save(result, arguments)
            return
        result = {"text": _as_text, "csv": _as_csv, "json": _as_json}[arguments.format](result)
    content = result.encode(errors="surrogateescape")
    if arguments.output is not None:
        Path(arguments.output).write_bytes(content)
        return
    rest = memoryview(content)
    while rest:  # A pipe that closes takes a part without an error.
        rest = rest[sys.stdout.buffer.write(rest) :]
    sys.stdout.flush()


def _save(table: Table, arguments: argparse.Namespace) -> None:
    name = quoted(arguments.into or arguments.show)
    # A join on a column without a type may scan the table, despite an index.
    types = [_type_of({type(row[i]) for row in table.rows}) for i in range(len(table.columns))]
    columns = ", ".join(f"{quoted(column)} {kind}" for column, kind in zip(table.columns, types))
    if table.columns[0] == "vertex" and arguments.show == "communities":
        columns += ", UNIQUE (vertex)"
    with contextlib.closing(sqlite3.connect(arguments.output)) as conn, conn:
        conn.execute("BEGIN IMMEDIATE")
        if arguments.replace:
            conn.execute(f"DROP TABLE IF EXISTS {name}")
        conn.execute(f"CREATE TABLE {name}({columns})")
        try:
            conn.executemany(
                f"INSERT INTO {name} VALUES ({', '.join('?' * len(types))})", table.rows
            )
        except UnicodeEncodeError:
            raise CommandError("an id is not UTF-8; convert the input, or write CSV") from None


def _type_of(types: set[type]) -> str:
    types.discard(type(None))
    names = {int: "INTEGER", float: "REAL", str: "TEXT"}
    return names.get(types.pop(), "") if len(types) == 1 else ""


def _plain(cell: Any) -> Any:
    if isinstance(cell, bytes):
        return cell.hex()
    return str(cell) if isinstance(cell, float) and not math.isfinite(cell) else cell


def _as_csv(table: Table) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(table.columns)
    writer.writerows(map(_plain, row) for row in table.rows)
    return text.getvalue()


def _as_json(table: Table) -> str:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    rows = (encode(dict(zip(table.columns, map(_plain, row)))) for row in table.rows)
    return "[" + ",\n ".join(rows) + "]\n"


def _as_text(table: Table) -> str:
    def shown(cell: Any) -> str:
        text = (
            "" if cell is None else f"{cell:.3f}" if isinstance(cell, float) else str(_plain(cell))
        )
        # An id must not send commands to the terminal.
        return text if text.isprintable() else "".join(c if c.isprintable() else "?" for c in text)

    lines = [table.columns, *([shown(cell) for cell in row] for row in table.rows)]
    widths = [max(map(len, column)) for column in zip(*lines)]
    are_text = [any(isinstance(row[i], str) for row in table.rows) for i in range(len(widths))]
    pads = [str.ljust if is_text else str.rjust for is_text in are_text]
    return "".join(
        "  ".join(pad(cell, width) for pad, cell, width in zip(pads, line, widths)).rstrip() + "\n"
        for line in lines
    )
