"""Random graphs with awkward names, written in every format, come back whole or as an error.

python3 tests/shell/test_round_trips.py    # FLOCK_TRIALS=500 makes it search for longer.
"""

import csv
import io
import json
import os
import random
import re
import sys
import unittest
import warnings
from collections import Counter

from manual import python_packages
from shell import ShellTest

# Without the system's packages, which these would import and may not work with.
sys.path = [str(python_packages("writers.txt")), *(p for p in sys.path if "-packages" not in p)]
import igraph  # noqa: E402
import networkx as nx  # noqa: E402

TRIALS = int(os.environ.get("FLOCK_TRIALS", 20))
AWKWARD = [
    *["Total", "sum", "count", "NA", "null", "True", "name", "id", "user", "weight", "pp", "graph"],
    *["#art", "#2", "%5", "*", "*Edges", "-", "a,b", "a;b", "a|b", "a:b", "x\\y", "O'Neil", "'tis"],
    *["1.5", "007", "1e3", "12", "-3", "(7", "2025-01-31", "<b>", "R&D", "[x]", "{y}", "c"],
    *["Zoë", "東京", "🐦"],
    *["Orchid: the Return", "#2 Fan", "# 1", "% milk", "// x", "Lee, Kim", 'Ed "E" Wu', "7 rows"],
    *["New York", "End of Days", "Note: a Film", "Total Recall", "a\tb", "two\nlines", "Apollo 13"],
]


def random_graph(rng, allowed):
    pool = [name for name in AWKWARD if re.fullmatch(allowed, name)]
    plain = [f"{rng.choice(['ann', 'bo', 'cy'])}{'xyz'[n % 3] * (n // 3)}" for n in range(15)]
    names = list(dict.fromkeys(rng.sample(pool, rng.randint(1, 5)) + plain[: rng.randint(5, 15)]))
    rng.shuffle(names)
    graph = nx.Graph()
    is_weighted = rng.random() < 0.5
    while graph.number_of_edges() < len(names) + 2:
        weight = {"weight": rng.choice([0.5, 2, 3, 12.25])} if is_weighted else {}
        graph.add_edge(*rng.sample(names, 2), **weight)
    return graph


def rows_of(graph):
    return [[a, b, *data.values()] for a, b, data in graph.edges(data=True)]


def delimited(separator, has_header):
    def write(graph, path):
        rows = rows_of(graph)
        text = io.StringIO()
        header = [["from", "to", "weight"][: len(rows[0])]] if has_header else []
        csv.writer(text, delimiter=separator).writerows(header + rows)
        path.write_bytes(text.getvalue().encode())

    return write


def as_text(text_of):
    return lambda graph, path: path.write_text(text_of(graph), encoding="utf-8")


def by_igraph(form):
    def write(graph, path):
        other = igraph.Graph.TupleList(rows_of(graph), weights=nx.is_weighted(graph))
        if form == "pajek":
            other.vs["id"] = other.vs["name"]
        other.write(str(path), format=form)

    return write


def numbered(banner, has_sizes):
    def text_of(graph):
        sizes = [[len(graph), len(graph), graph.number_of_edges()]] if has_sizes else []
        return "\n".join([banner, *(" ".join(map(str, row)) for row in sizes + rows_of(graph))])

    return as_text(text_of)


def edge_frame(graph):
    return nx.to_pandas_edgelist(graph)


def sif(graph):
    return "".join(f"{a}\t{'binds' if a < b else 'pd'}\t{b}\n" for a, b in graph.edges)


# What a format cannot hold is not asked of it: these are the names that each allows.
ANY, LINE, WORD, UNQUOTED = r"(?s).*", r"[^\n\t]*", r"\S*", r'[^\n\t"]*'
WRITERS = {
    "csv": (ANY, delimited(",", True)),
    "csv without a header": (ANY, delimited(",", False)),
    "semicolons": (ANY, delimited(";", True)),
    "tabs without a header": (ANY, delimited("\t", False)),
    "spaces": (ANY, delimited(" ", True)),
    "sif, unweighted": (UNQUOTED, as_text(sif)),
    "konect, numbered": (ANY, numbered("% sym posweighted", False)),
    "mtx, numbered": (ANY, numbered("%%MatrixMarket matrix coordinate real general", True)),
    "NetworkX edge list": (WORD, nx.write_edgelist),
    "NetworkX edge list with commas": (
        r"[^\n\t,\"]*",
        lambda g, p: nx.write_edgelist(g, p, delimiter=","),
    ),
    "NetworkX weighted edge list": (WORD, nx.write_weighted_edgelist),
    "NetworkX adjlist, unweighted": (WORD, nx.write_adjlist),
    "NetworkX GML": (ANY, nx.write_gml),
    "NetworkX GraphML": (ANY, nx.write_graphml),
    "NetworkX GEXF": (ANY, nx.write_gexf),
    "NetworkX Pajek": (LINE, nx.write_pajek),
    "NetworkX node-link": (ANY, as_text(lambda g: json.dumps(nx.node_link_data(g)))),
    "NetworkX Cytoscape": (ANY, as_text(lambda g: json.dumps(nx.cytoscape_data(g)))),
    "igraph NCOL": (r"[!-~]*", by_igraph("ncol")),
    "igraph GML": (ANY, by_igraph("gml")),
    "igraph GraphML": (ANY, by_igraph("graphml")),
    "igraph Pajek": (LINE, by_igraph("pajek")),
    "pandas CSV": (ANY, lambda g, p: edge_frame(g).to_csv(p)),
    "pandas TSV": (ANY, lambda g, p: edge_frame(g).to_csv(p, sep="\t", index=False)),
    "pandas JSON": (ANY, lambda g, p: edge_frame(g).to_json(p, orient="records")),
    "pandas JSON Lines": (ANY, lambda g, p: edge_frame(g).to_json(p, orient="records", lines=True)),
    "pandas matrix": (ANY, lambda g, p: nx.to_pandas_adjacency(g).to_csv(p)),
}


def edges_in(rows):
    return Counter(
        (frozenset((str(a), str(b))), weight[0] if weight else 1) for a, b, *weight in rows
    )


class RoundTrips(ShellTest):
    def read_all(self, calls):
        """For each file and options, its edges or its error."""
        select = """SELECT json_group_array(json_array(coalesce(source_label, source),
                      coalesce(target_label, target), weight))"""
        script = "".join(
            f"SELECT {n}, ({select} FROM flock_parse(readfile('{name}'), '{options}'));\n".replace(
                "\n ", " "
            )
            for n, (name, options) in enumerate(calls)
        )
        result = self.attempt(".bail off\n" + script)
        read = dict(line.split("|", 1) for line in result.stdout.splitlines())
        errors = iter(re.findall("flock_parse: (.*)", result.stderr))
        return [
            edges_in(json.loads(read[str(n)])) if str(n) in read else next(errors)
            for n in range(len(calls))
        ]

    def check(self, writer, allowed, write):
        expected = {}
        for trial in range(TRIALS):
            graph = random_graph(random.Random(f"{writer} {trial}"), allowed)
            if "numbered" in writer:
                graph = nx.convert_node_labels_to_integers(graph, 1)
            write(graph, self.folder / str(trial))
            expected[str(trial)] = edges_in(
                graph.edges if "unweighted" in writer else rows_of(graph)
            )
        options = "format=adjlist" if "adjlist" in writer else ""
        whole = 0
        for name, found in zip(expected, self.read_all([(name, options) for name in expected])):
            text = (self.folder / name).read_text(encoding="utf-8")
            if isinstance(found, Counter):
                self.assertEqual(found, expected[name], text)
                whole += 1
            elif advice := re.search("use the option (.*)", found):
                answers = re.findall(r"'([^']*)'|(\w+=[^ ,]+)", advice[1])
                followed = self.read_all(
                    [(name, ",".join(filter(None, [options, *a]))) for a in answers]
                )
                self.assertEqual([type(one) for one in followed], [Counter] * len(answers), text)
                whole += expected[name] in followed
        self.assertGreaterEqual(whole, 0.8 * TRIALS)

    def test_each_writer(self):
        warnings.simplefilter("ignore")
        for writer, (allowed, write) in WRITERS.items():
            with self.subTest(writer):
                self.check(writer, allowed, write)


if __name__ == "__main__":
    unittest.main()
