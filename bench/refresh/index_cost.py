"""The time and space of an index in a file, with SQLite's defaults but for fsync."""

from __future__ import annotations

import sqlite3
import tempfile
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from statistics import fmean, median, median_low

import numpy as np

from bench.command import networks
from bench.graphs import real_graphs
from bench.network import Network
from bench.refresh.changes import UPDATE, Pairs, pairs_of
from bench.text import at_most, table

SINGLE_EDGES = 1000
TIMINGS = 3
CREATE = "CREATE VIRTUAL TABLE teams USING flock_index(edges)"
INSERT = "INSERT INTO edges VALUES (?, ?)"


@contextmanager
def on_disk(network: Network, copies: int = 1) -> Iterator[Path]:
    """A file with the table `edges`. In copies of the graph, one edge in 100 leads to the next."""
    pairs, stride = pairs_of(network), int(np.ptp(network.ids)) + 1
    crosses = np.arange(len(pairs)) % 100 == 0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "graph.db"
        with closing(sqlite3.connect(path)) as db, db:
            db.execute("CREATE TABLE edges(source INTEGER, target INTEGER)")
            for copy in range(copies):
                shifts = np.column_stack([np.full(len(pairs), copy), (copy + crosses) % copies])
                db.executemany(INSERT, (pairs + stride * shifts).tolist())
        yield path


def opened(build: Path, path: Path) -> closing[sqlite3.Connection]:
    db = sqlite3.connect(path, isolation_level=None)
    db.enable_load_extension(True)
    db.load_extension(str(build.resolve() / "flock"))
    db.execute("PRAGMA synchronous = OFF")
    return closing(db)


def seconds(db: sqlite3.Connection, sql: str) -> float:
    begin = time.perf_counter()
    db.execute(sql).fetchall()
    return time.perf_counter() - begin


def change_seconds(db: sqlite3.Connection, added: Pairs, deleted: list[int]) -> tuple[float, float]:
    """With the writes, the update and the commit; and with the last two alone."""
    rows, rowids = added.tolist(), [(rowid,) for rowid in deleted]
    begin = time.perf_counter()
    db.execute("BEGIN IMMEDIATE")
    db.executemany("DELETE FROM edges WHERE rowid = ?", rowids)
    db.executemany(INSERT, rows)
    updating = seconds(db, UPDATE) + seconds(db, "COMMIT")
    return time.perf_counter() - begin, updating


def single_edges(db: sqlite3.Connection) -> Iterator[float]:
    """Seconds for each of some new edges between vertices drawn at random."""
    ids = np.array([vertex for (vertex,) in db.execute("SELECT vertex FROM teams_members")])
    edges = np.random.default_rng(1).choice(ids, (SINGLE_EDGES, 1, 2))
    return (change_seconds(db, edge, [])[0] for edge in edges)


def fresh_seconds(build: Path, path: Path) -> float:
    with opened(build, path) as db:
        return seconds(db, "SELECT max(community) FROM flock_communities('edges')")


def index_speed(arguments: Namespace) -> str:
    """Cost of an index on disk, beside a fresh run that stores nothing."""
    rows = []
    for _, network in networks(arguments, real_graphs(arguments.data, "com-DBLP")):
        with on_disk(network) as path:
            fresh = min(fresh_seconds(arguments.build, path) for _ in range(TIMINGS))
            before = path.stat().st_size
            with opened(arguments.build, path) as db:
                created = seconds(db, CREATE)
                space = path.stat().st_size - before
                one = fmean(single_edges(db))
                random, half = np.random.default_rng(2), network.edges // 200
                rowids = 1 + random.choice(network.edges, (TIMINGS, half), replace=False)
                percent, updating = median_low(
                    change_seconds(db, random.choice(network.ids, (half, 2)), deleted)
                    for deleted in rowids.tolist()
                )
        times = {
            "Creating it": (created, 6.0),
            "One new edge, mean": (one, 1 / 200),
            "0.5% of the edges deleted and 0.5% added": (percent, 0.5),
            "of which the update and the commit": (updating, 0.5),
        }
        rows.append(["A fresh run on com-DBLP", f"{1000 * fresh:.0f} ms", ""])
        for title, (took, goal) in times.items():
            rows.append([title, f"{1000 * took:.1f} ms", at_most(took / fresh, goal, ".4f")])
        rows.append(["Space", f"{space / 1e6:.1f} MB", at_most(space / before, 3, ".2f")])
    return table(["", "Cost", "/ a fresh run's, or the table's"], rows) if rows else ""


def index_scaling(arguments: Namespace) -> str:
    """Median milliseconds for one new edge, in a graph and in ten linked copies of it."""
    rows = []
    for name, network in networks(arguments, real_graphs(arguments.data, "com-DBLP")):
        with ExitStack() as stack:
            paths = [stack.enter_context(on_disk(network, copies)) for copies in (1, 10)]
            files = [stack.enter_context(opened(arguments.build, path)) for path in paths]
            for db in files:
                db.execute(CREATE)
            # In turns, so that other work on the machine slows both alike.
            turns = list(zip(*map(single_edges, files)))
        medians = [1000 * median(times) for times in zip(*turns)]
        ratio = at_most(medians[1] / medians[0], 2, ".2f")
        rows.append([name, *(f"{took:.2f}" for took in medians), ratio])
    return table(["Network", "Once", "Ten times", "Ratio"], rows) if rows else ""
