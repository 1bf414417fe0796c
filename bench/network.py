"""One graph in a database of its own, with the extension loaded, and as arrays for the scores.

Scores come from NumPy and scikit-learn, so that the extension is not its own judge.
"""

from __future__ import annotations

import hashlib
import sqlite3
import time
from collections.abc import Iterable
from contextlib import closing
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from sklearn.metrics import adjusted_rand_score, normalized_mutual_info_score

from bench.graphs import Loader

# A community for each vertex, in the order of Network.ids.
Labels = NDArray[np.int64]
ABSENT = -1


def connect(build: Path) -> sqlite3.Connection:
    db = sqlite3.connect(":memory:", isolation_level=None)
    if not hasattr(db, "enable_load_extension"):
        raise ValueError("this Python cannot load SQLite extensions; set PYTHON to one that can")
    db.enable_load_extension(True)
    db.load_extension(str(build.resolve() / "flock"))
    return db


def agreement(first: Labels, second: Labels) -> float:
    """The adjusted Rand index."""
    return float(adjusted_rand_score(first, second))


class Network:
    """The arrays describe the table `edges` as it was loaded, without self-loops and repeats."""

    def __init__(self, build: Path, loader: Loader) -> None:
        self.build = build
        self.db = connect(build)
        self.db.execute("BEGIN")
        self.db.execute("CREATE TABLE truth(vertex INTEGER UNIQUE, label)")
        loader(self.db)
        self.db.execute("COMMIT")

        columns = [row[1] for row in self.db.execute("PRAGMA table_info(edges)")]
        weight = "weight" if "weight" in columns else "1"
        rows = np.fromiter(
            self.db.execute(f"SELECT source, target, {weight} FROM edges"),
            dtype=[("source", np.int64), ("target", np.int64), ("weight", np.float64)],
        )
        self.ids, ends = np.unique([rows["source"], rows["target"]], return_inverse=True)
        low, high = np.sort(ends.reshape(2, -1), axis=0)
        pairs, edge = np.unique((low * len(self.ids) + high)[low < high], return_inverse=True)
        self.sources, self.targets = np.divmod(pairs, len(self.ids))
        summed = np.bincount(edge, weights=rows["weight"][low < high])
        self.weights = summed if "weight" in columns else np.ones(len(pairs))

        numbers: dict[object, int] = {}
        known = self.db.execute("SELECT vertex, label FROM truth")
        self.truth = self.labels((v, numbers.setdefault(label, len(numbers))) for v, label in known)
        self.known = self.truth != ABSENT

    @property
    def edges(self) -> int:
        return len(self.weights)

    @cached_property
    def digest(self) -> str:
        arrays = (self.ids, self.sources, self.targets, self.weights, self.truth)
        return hashlib.sha256(b"".join(array.tobytes() for array in arrays)).hexdigest()

    def labels(self, rows: Iterable[tuple[int, int]]) -> Labels:
        """From (vertex, community). Vertices without a row are ABSENT; strangers are left out."""
        pairs = np.array(list(rows), dtype=np.int64).reshape(-1, 2)
        pairs = pairs[np.isin(pairs[:, 0], self.ids)]
        labels = np.full(len(self.ids), ABSENT, dtype=np.int64)
        labels[np.searchsorted(self.ids, pairs[:, 0])] = pairs[:, 1]
        return labels

    def communities(self, options: str = "", graph: str = "edges") -> Labels:
        query = "SELECT vertex, community FROM flock_communities(?, ?)"
        return self.labels(self.db.execute(query, (graph, options)))

    def ari(self, labels: Labels) -> float:
        """Against the known groups. Vertices without one are left out."""
        return agreement(self.truth[self.known], labels[self.known])

    def nmi(self, labels: Labels) -> float:
        return float(normalized_mutual_info_score(self.truth[self.known], labels[self.known]))

    def share_inside(self, labels: Labels) -> float:
        """Of the edges' weight, within communities."""
        inside = labels[self.sources] == labels[self.targets]
        return float(self.weights[inside].sum() / self.weights.sum())

    def modularity(self, labels: Labels) -> float:
        ends = np.concatenate([labels[self.sources], labels[self.targets]])
        volumes = np.bincount(ends, weights=np.tile(self.weights, 2))
        return self.share_inside(labels) - float(np.square(volumes / volumes.sum()).sum())

    def seconds(self, function: str, options: str = "", graph: str = "edges") -> float:
        """The wall time to store a function's rows, on a connection with nothing to reuse."""
        with closing(connect(self.build)) as db:
            self.db.backup(db)
            start = time.perf_counter()
            db.execute(f"CREATE TABLE timed AS SELECT * FROM {function}(?, ?)", (graph, options))
            return time.perf_counter() - start
