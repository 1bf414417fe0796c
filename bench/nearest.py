"""Times flock_nearest beside sqlite-vec, NumPy and hnswlib. Each figure stands beside its goal."""

from __future__ import annotations

import argparse
import math
import os
import re
import sqlite3
import time
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

import hnswlib  # type: ignore[import-untyped]
import numpy as np
import sqlite_vec  # type: ignore[import-not-found]
from threadpoolctl import threadpool_limits  # type: ignore[import-not-found]

from bench.command import new_parser, print_sections, run
from bench.text import at_least, at_most, positive, table
from bench.vectors import (
    K,
    Positions,
    Vectors,
    at_unit_length,
    database_of,
    embedding_folders,
    read_vectors,
    true_neighbours,
)

DIMENSIONS = 384
CLUSTERS = 200
# In how many directions a cluster spreads. More make the search harder.
SPREADS = (24, DIMENSIONS)
RECALL = 0.95
SAMPLE = 1000
# M and ef_construction. The cheapest index and ef that reach the recall count.
INDEXES = ((16, 40), (16, 100), (32, 200))
EFFORTS = (16, 20, 24, 32, 40, 48, 64, 80, 96, 128, 192, 256, 384, 512, 1024)


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The least of the repeats, by the wall clock."""
    least = math.inf
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        least = min(least, time.perf_counter() - start)
    return least


def save_neighbours(db: sqlite3.Connection, options: str) -> None:
    db.execute("DROP TABLE IF EXISTS found")
    db.execute("CREATE TABLE found AS SELECT * FROM flock_nearest('vectors', ?)", [options])


def saved_neighbours(db: sqlite3.Connection) -> Positions:
    targets = (target for (target,) in db.execute("SELECT target FROM found"))
    return np.fromiter(targets, np.intp).reshape(-1, K)


def recall_of(found: Iterable[Iterable[int]], truth: Positions) -> float:
    return sum(len(set(a) & set(b)) for a, b in zip(found, truth)) / truth.size


def join_with_sqlite_vec(db: sqlite3.Connection, dimensions: int) -> None:
    sqlite_vec.load(db)
    db.executescript(f"""
        CREATE VIRTUAL TABLE vec USING vec0(embedding float[{dimensions}] distance_metric=cosine);
        INSERT INTO vec(rowid, embedding) SELECT id, embedding FROM vectors;
        CREATE TABLE joined AS SELECT a.id, v.rowid, v.distance
          FROM vectors a JOIN vec v ON v.embedding MATCH a.embedding AND v.k = {K + 1}""")


def exact(arguments: argparse.Namespace) -> str:
    """Exact neighbours of embeddings."""
    rows = []
    for folder in embedding_folders(arguments.data):
        vectors = read_vectors(folder)
        db = database_of(arguments.build, vectors)
        joined = seconds(partial(join_with_sqlite_vec, db, vectors.shape[1]))
        precise = at_unit_length(vectors.astype(np.float64))
        similarity = precise @ precise.T
        np.fill_diagonal(similarity, -np.inf)
        best = -np.sort(-similarity)[:, :K]
        for threads in sorted({1, arguments.threads}):
            own = seconds(partial(save_neighbours, db, f"threads={threads}"), arguments.repeats)
            with threadpool_limits(threads):
                by_numpy = partial(true_neighbours, vectors, np.arange(len(vectors)))
                numpy = seconds(by_numpy, arguments.repeats)
            listed = np.take_along_axis(similarity, saved_neighbours(db), axis=1)
            wrong = int((abs(listed - best) > 1e-6).sum())
            ratios = [at_least(joined / own, 20, ".0f"), at_least(numpy / own, 1, ".1f")]
            rows.append([folder.name, threads, wrong, f"{own:.3f}", *ratios])
    header = ["Vectors", "Threads", "Wrong rows", "Seconds", "sqlite-vec / ours", "NumPy / ours"]
    return table(header, rows) if rows else ""


def clustered(count: int, spread: int) -> Vectors:
    """The clusters are the same for any count, and about as wide as they are apart."""
    random = np.random.default_rng(1)
    centres = random.standard_normal((CLUSTERS, spread), np.float32)
    directions = np.linalg.qr(random.standard_normal((DIMENSIONS, spread), np.float32))[0]
    points = random.standard_normal((count, spread), np.float32)
    points += centres[random.integers(CLUSTERS, size=count)]
    return at_unit_length(points @ directions.T)


def resident_bytes(field: str) -> int:
    status = Path("/proc/self/status").read_text()
    return 1024 * int(re.findall(field + r":\s*(\d+)", status)[0])


def hnswlib_seconds(vectors: Vectors, asked: Positions, truth: Positions, threads: int) -> float:
    """To build an index and ask it for every vector. The asking is timed on the sample."""
    least = math.inf
    for links, care in INDEXES:
        index = hnswlib.Index("ip", DIMENSIONS)
        index.init_index(len(vectors), links, care)
        index.set_num_threads(threads)
        building = seconds(partial(index.add_items, vectors))
        ask = partial(index.knn_query, vectors[asked], K + 1)
        for effort in EFFORTS:
            index.set_ef(effort)
            if recall_of(ask()[0], truth) >= RECALL:
                least = min(least, building + seconds(ask, 3) * len(vectors) / len(asked))
                break
        if least < 2 * building:  # The next index would take longer just to build.
            break
    return least


def large(arguments: argparse.Namespace) -> str:
    """Approximate neighbours of clustered vectors."""
    options = f"threads={arguments.threads}"
    columns = []
    for spread in SPREADS:
        vectors = clustered(arguments.vectors, spread)
        tenth = database_of(arguments.build, vectors[: len(vectors) // 10])
        small = [
            seconds(partial(save_neighbours, tenth, options + more), 2)
            for more in ("", ", exact=false")
        ]
        db = database_of(arguments.build, vectors)
        Path("/proc/self/clear_refs").write_text("5")  # Linux then forgets its peak.
        before = resident_bytes("VmRSS")
        own = seconds(partial(save_neighbours, db, options))
        memory = resident_bytes("VmHWM") - before
        asked = np.arange(0, len(vectors), math.ceil(len(vectors) / SAMPLE))
        truth = np.concatenate([true_neighbours(vectors, p) for p in np.array_split(asked, 10)])
        peer = hnswlib_seconds(vectors, asked, truth, arguments.threads)
        columns.append(
            {
                f"{len(vectors):,} vectors, threads={arguments.threads}": f"Spread {spread}",
                "Recall": at_least(recall_of(saved_neighbours(db)[asked], truth), RECALL),
                "Seconds": f"{own:.1f}",
                f"hnswlib at a recall of {RECALL} / ours": (
                    at_least(peer / own, 1, ".1f") if peer < math.inf else "It never gets there"
                ),
                "Peak memory / the vectors'": at_most(memory / vectors.nbytes, 2, ".2f"),
                "Time / that of a tenth": at_most(own / small[0], 15, ".1f"),
                "The same, with exact=false": at_most(own / small[1], 15, ".1f"),
            }
        )
    header, *rows = ([label, *(column[label] for column in columns)] for label in columns[0])
    return table(header, rows)


def main() -> None:
    parser = new_parser("nearest", __doc__)
    parser.add_argument("--threads", type=positive, default=os.cpu_count(), help="for all (all)")
    parser.add_argument("--vectors", type=positive, default=200_000, help="clustered ones (200000)")
    print_sections(parser, exact, large)


if __name__ == "__main__":
    run("nearest", main)
