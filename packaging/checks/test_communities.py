"""Tests of sqlite_flock.communities. check.sh runs them where the other libraries are installed."""

import contextlib
import decimal
import functools
import subprocess
import sys
import unittest

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse
import sqlite_flock
from sqlite_flock import connect

# At a fixed scale, even these tiny graphs have one right answer.
communities = functools.partial(sqlite_flock.communities, resolution=1)

TRIANGLES = [(0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5), (2, 3)]
# A ring of four, whose weights alone say how it divides.
RING = [("a", "b", 1), ("b", "c", 9), ("c", "d", 1), ("d", "a", 9)]
RING_GROUPS = {frozenset("bc"), frozenset("ad")}


def groups(found):
    return {frozenset(v for v in found if found[v] == c) for c in found.values()}


class Ids(unittest.TestCase):
    def assert_returned(self, ids):
        found = communities([(ids[a], ids[b]) for a, b in TRIANGLES])
        self.assertEqual(groups(found), {frozenset(ids[:3]), frozenset(ids[3:])})
        self.assertEqual({id(vertex) for vertex in found}, {id(vertex) for vertex in ids})

    def test_any_hashable_ids_come_back_as_they_were(self):
        self.assert_returned([(0, 1), (0, "1"), frozenset("ab"), b"x", object(), object()])
        self.assert_returned(list(np.arange(6, dtype=np.uint8)))
        self.assert_returned([2**70, 2**70 + 1, 2.5, float("inf"), pd.Timestamp(0), np.str_("x")])

    def test_ids_that_sql_would_merge_or_skip_stay_apart(self):
        self.assert_returned([1, "1", "1.0", " 1", "", "~'1'"])
        self.assert_returned(["source", "target", "a", "a ", "a\0b", "\ud800"])

    def test_lone_vertices_are_communities(self):
        found = communities([(1, 2), (3, 3), (4, None)], vertices=[(5, 6), 1])
        self.assertEqual(groups(found), {frozenset(g) for g in ([1, 2], [3], [4], [(5, 6)])})
        self.assertEqual(communities([]), {})

    def test_the_answer_is_the_one_that_sql_gives(self):
        edges = list(nx.les_miserables_graph().edges(data="weight"))
        with contextlib.closing(connect()) as conn:
            conn.execute("CREATE TABLE e(source, target, weight)")
            conn.executemany("INSERT INTO e VALUES (?, ?, ?)", edges)
            query = "SELECT vertex, community FROM flock_communities('e', 'seed=3, max_size=9')"
            expected = dict(conn.execute(query))
        self.assertEqual(sqlite_flock.communities(edges, seed=np.int64(3), max_size=9), expected)

    def test_an_earlier_result_keeps_its_numbers(self):
        earlier = {(v,): 7 if v < 3 else 9 for v in range(6)}
        self.assertEqual(
            communities([((a,), (b,)) for a, b in TRIANGLES], previous=earlier), earlier
        )

    def test_two_kinds_of_vertex_come_with_their_column(self):
        frame = pd.DataFrame({"user": [1, 2], "item": [2, 1e22]})
        self.assertEqual(
            groups(communities(frame, bipartite=True)),
            {frozenset([("user", 1), ("item", 2)]), frozenset([("user", 2), ("item", 1e22)])},
        )


class Graphs(unittest.TestCase):
    def test_triples_and_arrays(self):
        exact = ((a, b, decimal.Decimal(w)) for a, b, w in RING)
        self.assertEqual(groups(communities(exact)), RING_GROUPS)
        self.assertEqual(communities(np.array(TRIANGLES)), communities(TRIANGLES))

    def test_a_data_frame_by_its_column_names(self):
        frame = pd.DataFrame(RING, columns=["x", "y", "calls"]).assign(notes=[[]] * 4)
        frame.loc[4] = ["e", pd.NA, 1, []]
        found = communities(frame.iloc[:, ::-1], source="x", target="y", weight="calls")
        self.assertEqual(groups(found), RING_GROUPS | {frozenset("e")})
        unnamed = pd.DataFrame(TRIANGLES)
        self.assertEqual(communities(unnamed), communities(TRIANGLES))

    def test_networkx_with_weights_and_lone_vertices(self):
        for kind in (nx.Graph, nx.DiGraph, nx.MultiGraph):
            graph = kind()
            graph.add_weighted_edges_from(RING, weight="calls")
            graph.add_node((0, 0))
            found = communities(graph, weight="calls")
            self.assertEqual(groups(found), RING_GROUPS | {frozenset([(0, 0)])})
        karate = nx.karate_club_graph()
        self.assertEqual(communities(karate, weight=None), communities(list(karate.edges)))
        self.assertEqual(communities(karate), communities(karate.edges(data="weight")))

    def test_igraph_by_names_or_indices(self):
        self.assertEqual(
            groups(communities(igraph.Graph.TupleList(RING, weights=True))), RING_GROUPS
        )
        self.assertEqual(communities(igraph.Graph(7, TRIANGLES)), {**communities(TRIANGLES), 6: 2})

    def test_a_sparse_matrix_square_or_not(self):
        square = scipy.sparse.csr_array(([1, 9, 1, 9], ([0, 1, 2, 3], [1, 2, 3, 0])), shape=(5, 5))
        for matrix in (square, square + square.T, scipy.sparse.lil_matrix(square)):
            self.assertEqual(communities(matrix), {0: 0, 3: 0, 1: 1, 2: 1, 4: 2})
        self.assertEqual(
            groups(communities(scipy.sparse.csr_array([[False, True]]))),
            {frozenset([("row", 0), ("column", 1)]), frozenset([("column", 0)])},
        )

    def test_mistakes_name_their_cause(self):
        cases = [
            (TypeError, "not str", "edges.csv", {}),
            (ValueError, "an edge is", ["ab"], {}),
            (ValueError, "an edge is", np.eye(5), {}),
            (TypeError, "unhashable", [([1], [2])], {}),
            (ValueError, "did you mean seed", TRIANGLES, {"sed": 1}),
            (ValueError, "negative", [(1, 2, -1)], {}),
            (ValueError, "no edge has the attribute", nx.path_graph(3), {"weight": "calls"}),
        ]
        for error, cause, graph, options in cases:
            with self.subTest(cause=cause), self.assertRaisesRegex(error, cause):
                communities(graph, **options)

    def test_none_of_the_libraries_is_imported(self):
        script = """import sys, sqlite_flock
sqlite_flock.communities([(1, 2)])
assert not {"numpy", "pandas", "networkx", "igraph", "scipy"} & set(sys.modules)"""
        subprocess.run([sys.executable, "-c", script], check=True, timeout=60)


if __name__ == "__main__":
    unittest.main()
