"""The graphs of other libraries as rows. None of them is imported: each is known by its methods."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any


@dataclass
class EdgeTable:
    names: Sequence[str]
    columns: Sequence[Sequence[Any]]
    options: dict[str, Any] = field(default_factory=dict)  # Those that reading it needs.


def edge_table(graph: Any, weight: str | None) -> EdgeTable:
    """`weight` is the option of that name, if it was given."""
    if hasattr(graph, "is_multigraph") and hasattr(graph, "nodes"):
        key = weight or "weight"
        return _with_attribute(list(graph.edges(data=key)), graph.nodes, weight)
    if hasattr(graph, "get_edgelist") and hasattr(graph, "vs"):
        return _from_igraph(graph, weight)
    if hasattr(graph, "tocoo"):
        return _from_matrix(graph.tocoo())
    if hasattr(graph, "columns") and hasattr(graph, "iloc"):
        columns = [graph.iloc[:, i].tolist() for i in range(len(graph.columns))]
        return EdgeTable([str(name) for name in graph.columns], columns)
    if isinstance(graph, (str, bytes, Mapping)) or not isinstance(graph, Iterable):
        raise TypeError(
            "expected pairs, a pandas DataFrame, a NetworkX or igraph graph or a SciPy sparse "
            f"matrix, not {type(graph).__name__}"
        )
    return _from_pairs(graph)


def _from_pairs(pairs: Iterable[Any]) -> EdgeTable:
    rows = []
    for pair in pairs:
        is_row = isinstance(pair, Iterable) and not isinstance(pair, (str, bytes, Mapping))
        row = tuple(pair) if is_row else ()
        if len(row) not in (2, 3):
            raise ValueError(
                f"an edge is (source, target) or (source, target, weight), not {pair!r:.80}; "
                "pass a dense matrix through scipy.sparse.csr_array"
            )
        rows.append(row)
    return _from_rows(rows)


def _from_rows(rows: Sequence[Sequence[Any]]) -> EdgeTable:
    """Among weighted edges, a pair weighs 1."""
    columns = [[row[0] for row in rows], [row[1] for row in rows]]
    if any(len(row) == 3 for row in rows):
        columns.append([row[2] if len(row) == 3 else 1 for row in rows])
    return EdgeTable(("source", "target", "weight")[: len(columns)], columns)


def _with_attribute(
    edges: Sequence[tuple[Any, Any, Any]], vertices: Iterable[Any], weight: str | None
) -> EdgeTable:
    is_weighted = weight != "none" and any(edge[2] is not None for edge in edges)
    if edges and not is_weighted and weight not in (None, "none", "weight"):
        raise ValueError(f"no edge has the attribute {weight!r}; name another, or leave out weight")
    rows = [edge if is_weighted and edge[2] is not None else edge[:2] for edge in edges]
    table = _from_rows([*rows, *((vertex, None) for vertex in vertices)])
    # A graph's vertices are distinct already, whatever their kinds.
    table.options = {"weight": "weight" if is_weighted else "none", "bipartite": False}
    return table


def _from_igraph(graph: Any, weight: str | None) -> EdgeTable:
    ids = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    if None in ids or len(set(ids)) < len(ids):
        raise ValueError(
            "the vertices' names repeat or are missing; mend them, or del graph.vs['name'] to get "
            "their indices"
        )
    key = weight or "weight"
    weights = graph.es[key] if key in graph.es.attributes() else itertools.repeat(None)
    edges = [(ids[a], ids[b], w) for (a, b), w in zip(graph.get_edgelist(), weights)]
    return _with_attribute(edges, ids, weight)


def _from_matrix(matrix: Any) -> EdgeTable:
    height, width = matrix.shape
    rows = [*matrix.row.tolist(), *range(height), *[None] * width]
    columns = [*matrix.col.tolist(), *[None] * height, *range(width)]
    weights = [*matrix.data.tolist(), *[1] * (height + width)]
    options: dict[str, Any] = {"source": "row", "target": "column"}
    if height != width:
        options["bipartite"] = True
    return EdgeTable(("row", "column", "weight"), (rows, columns, weights), options)
