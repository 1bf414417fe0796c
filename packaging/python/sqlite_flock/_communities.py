"""Communities without SQL."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Iterable, Mapping
from typing import Any

from sqlite_flock._graphs import edge_table
from sqlite_flock._ids import Code, Codes, identity_of
from sqlite_flock._workspace import fill_table, workspace


def communities(
    graph: Any,
    *,
    vertices: Iterable[Any] = (),
    previous: Mapping[Any, int] | None = None,
    **options: Any,
) -> dict[Any, int]:
    """Return the community of each vertex, by the graph's own ids. The largest is 0.

    `graph` is an iterable of (source, target) or (source, target, weight), a pandas DataFrame of
    edges, a NetworkX or igraph graph, or a SciPy sparse matrix. `vertices` adds some that need have
    no edge, and `previous` is an earlier result. The other options are those of flock_communities;
    `weight=None` ignores weights. With `bipartite=True` each id comes as (column, id).

    Raises ValueError for options or edges that the extension refuses.
    """
    if "weight" in options and options["weight"] is None:
        options["weight"] = "none"
    table = edge_table(graph, options.get("weight"))
    if options.get("trim"):
        raise ValueError("trim would change the ids that are returned; strip them yourself")
    options = {**options, **table.options, "trim": False}
    is_bipartite = bool(options.get("bipartite"))
    codes = Codes(table.names, is_bipartite)

    def code_of_vertex(vertex: Any) -> Code:
        return f"{vertex[0]}:{codes.of(vertex[1])}" if is_bipartite else codes.of(vertex)

    weight_column = str(options.get("weight", "weight")).lower()
    columns = [
        list(map(codes.of_weight if name.lower() == weight_column else codes.of, column))
        for name, column in zip(table.names, table.columns)
    ]
    lone = list(vertices)
    try:
        with workspace() as conn:
            fill_table(conn, "edges", table.names, zip(*columns))
            if lone:
                fill_table(conn, "lone", ["vertex"], [[code_of_vertex(v)] for v in lone])
                options["vertices"] = "lone"
            if previous is not None:
                rows = [(code_of_vertex(v), int(number)) for v, number in previous.items()]
                fill_table(conn, "earlier", ["vertex", "community"], rows)
                options["previous"] = "earlier"
            arguments = [json.dumps(options, default=_plain_option)]
            found = conn.execute(
                "SELECT vertex, community FROM flock_communities('edges', ?)", arguments
            ).fetchall()
            ends = table.names[:2]
            if hasattr(graph, "columns"):  # The extension has chosen among them.
                query = "SELECT source_column, target_column FROM flock_summary('edges', ?)"
                ends = conn.execute(query, arguments).fetchone()
    except sqlite3.OperationalError as error:
        if not str(error).startswith("flock_communities: "):
            raise
        raise ValueError(str(error).removeprefix("flock_communities: ")) from None

    number_of = {identity_of(code): number for code, number in found}
    ids: dict[Any, None] = {}
    for name in ends:
        place = table.names.index(name)
        given = (v for v, code in zip(table.columns[place], columns[place]) if code is not None)
        ids.update(dict.fromkeys(((name, v) for v in given) if is_bipartite else given))
    ids.update(dict.fromkeys(lone))
    coded = ((vertex, identity_of(code_of_vertex(vertex))) for vertex in ids)
    return {vertex: number_of[code] for vertex, code in coded if code is not None}


def _plain_option(value: Any) -> Any:
    if hasattr(value, "item"):  # A NumPy number.
        return value.item()
    raise TypeError(f"an option is a number, a text or a bool, not {type(value).__name__}")
