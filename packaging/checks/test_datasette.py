"""A real Datasette on this machine's loopback, with the installed wheel as its plugin."""

import json
import re
import sqlite3
import subprocess
import sys
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener


def numbers(count):
    return (
        f"(WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c LIMIT {count}) "
        "SELECT n FROM c)"
    )


def summary(graph, options):
    return f"SELECT edges FROM flock_summary('{graph}', '{options}')"


def generated(vertices):
    return f"SELECT source, target FROM flock_lfr(''vertices={vertices}'')"


HEAVY_QUERIES = [
    "SELECT * FROM flock_trace('VALUES(1,1)', 'steps=1000000, runs=1024, dimensions=64')",
    f"SELECT flock_ari(n % 999983, n * 7919 % 1000003) FROM {numbers(4_000_000)}",
    summary(f"SELECT 0, n FROM {numbers(200_000)}", "method=fastgreedy"),
    summary(f"SELECT 0, n FROM {numbers(100_000)}", "method=fastgreedy"),
    summary(f"SELECT 0, n FROM {numbers(20_000)}", "method=fastgreedy"),
    summary(f"SELECT 0, n FROM {numbers(100_000)}", "method=infomap"),
    summary(generated(200_000), "method=infomap, max_memory_mb=100000"),
    summary(generated(19_000), "method=infomap"),
    summary(generated(1_600), "method=infomap"),
]


class Datasette(unittest.TestCase):
    def serve(self, settings=None, own_plugins=None):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        database = sqlite3.connect(folder / "data.db")
        database.execute("CREATE TABLE edges AS VALUES (1, 2), (2, 3), (3, 1), (3, 4)")
        database.close()
        metadata = {"plugins": {"sqlite-flock": settings}} if settings else {}
        if own_plugins:
            metadata["databases"] = {"data": {"plugins": own_plugins}}
        (folder / "metadata.json").write_text(json.dumps(metadata))
        arguments = [
            "serve",
            "data.db",
            "--metadata",
            "metadata.json",
            "--host",
            "127.0.0.1",
            "--port",
            "0",
        ]
        server = subprocess.Popen(
            [sys.executable, "-m", "datasette", *arguments],
            cwd=folder,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
        )
        self.enterContext(server)
        self.addCleanup(server.kill)
        for line in server.stderr:
            if found := re.search(r"http://127\.0\.0\.1:\d+", line):
                self.address = found[0]
                return
        raise RuntimeError(f"Datasette did not start: {line}")

    def ask(self, sql, seconds=60):
        """The answer's rows, or its error."""
        url = f"{self.address}/data.json?{urlencode({'sql': sql})}"
        try:
            with build_opener(ProxyHandler({})).open(url, timeout=seconds) as response:
                return json.load(response)["rows"]
        except HTTPError as error:
            with error:
                return json.load(error)["error"]

    def test_it_still_answers_after_heavy_queries(self):
        self.serve()
        for sql in HEAVY_QUERIES:
            with self.subTest(sql=sql), ThreadPoolExecutor(3) as visitors:
                list(visitors.map(self.ask, [sql] * 3))
                self.assertEqual(self.ask("SELECT 1", seconds=2), [[1]])
                self.assertEqual(self.ask("SELECT flock_svg('edges') LIKE '%<svg%'", 2), [[1]])

    def test_a_visitor_cannot_lift_the_default_ceilings(self):
        self.serve()
        self.assertIn("configured already", self.ask("SELECT flock_configure('')"))
        large = "SELECT * FROM flock_lfr('vertices=1e8, max_memory_mb=100000')"
        self.assertIn("limit of 256 MB", self.ask(large))

    def test_the_settings_change_the_ceilings(self):
        self.serve({"max_igraph_edges": 3})
        self.assertIn("at most 3;", self.ask(summary("edges", "method=leiden")))

    def test_the_settings_of_one_database_add_to_those_for_all(self):
        for own, megabytes in ({"sqlite-flock": {"max_memory_mb": 7}}, 7), ({"other": {}}, 5):
            with self.subTest(own=own):
                self.serve({"max_igraph_edges": 3, "max_memory_mb": 5}, own)
                self.assertIn("at most 3;", str(self.ask(summary("edges", "method=leiden"))))
                large = "SELECT * FROM flock_lfr('vertices=1e8')"
                self.assertIn(f"limit of {megabytes} MB", self.ask(large))

    def test_fastgreedy_is_refused_a_hub_on_which_it_would_not_stop_but_not_a_path(self):
        self.serve()
        for ends, refused in (("0, n", True), ("n, n + 1", False)):
            answer = self.ask(summary(f"SELECT {ends} FROM {numbers(21_000)}", "method=fastgreedy"))
            self.assertEqual("max_fastgreedy_degree" in answer, refused, answer)

    def test_a_misspelt_setting_stops_the_server(self):
        with self.assertRaisesRegex(RuntimeError, "did you mean max_memory_mb"):
            self.serve({"max_memory_bm": 3})


if __name__ == "__main__":
    unittest.main()
