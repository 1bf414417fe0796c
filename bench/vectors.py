"""Tables of vectors for flock_nearest, and their true neighbours by NumPy."""

from __future__ import annotations

import sqlite3
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bench.network import connect

Vectors = NDArray[np.float32]
Positions = NDArray[np.intp]
K = 15


def embedding_folders(data: Path | None) -> list[Path]:
    """Those that have vectors. Row i of vectors.npy is vertex i."""
    found = data.glob("field/embeddings/*/vectors.npy") if data else []
    return sorted(path.parent for path in found)


def at_unit_length(vectors: Vectors) -> Vectors:
    vectors /= np.sqrt(np.einsum("ij,ij->i", vectors, vectors))[:, None]
    return vectors


def read_vectors(folder: Path) -> Vectors:
    return at_unit_length(np.load(folder / "vectors.npy").astype(np.float32))


def database_of(build: Path, vectors: Vectors) -> sqlite3.Connection:
    """With the table `vectors`, whose ids are the positions."""
    db = connect(build)
    db.execute("CREATE TABLE vectors(id INTEGER PRIMARY KEY, embedding BLOB)")
    db.execute("BEGIN")
    db.executemany("INSERT INTO vectors VALUES (?, ?)", enumerate(map(np.ndarray.tobytes, vectors)))
    db.execute("COMMIT")
    return db


def true_neighbours(vectors: Vectors, asked: Positions) -> Positions:
    """The K nearest by cosine, in any order, for vectors of unit length."""
    similarity = vectors[asked] @ vectors.T
    similarity[np.arange(len(asked)), asked] = -np.inf
    return np.argpartition(similarity, -K, axis=1)[:, -K:].copy()
