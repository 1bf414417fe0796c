"""From vectors to topics: flock_nearest with no options, beside other weights and beside UMAP."""

from __future__ import annotations

import argparse
import re
import sqlite3
from pathlib import Path
from statistics import fmean

import numpy as np
from sklearn.cluster import HDBSCAN

from bench.network import Labels, agreement
from bench.text import at_least, clear_progress, progress, table
from bench.vectors import K, Vectors, database_of, embedding_folders, read_vectors

GOAL = 0.64
OWN = "flock_nearest"
UMAP_SETTINGS = {"n_components": 5, "min_dist": 0, "metric": "cosine", "compatibility_layout": True}


def read_topics(folder: Path) -> Labels:
    rows = np.loadtxt(folder / "truth.csv.gz", delimiter=",", skiprows=1, dtype=str)
    topics = np.empty(len(rows), np.int64)
    topics[rows[:, 0].astype(int)] = np.unique(rows[:, 1], return_inverse=True)[1]
    return topics


def other_weights(db: sqlite3.Connection, vectors: Vectors) -> dict[str, list[float]]:
    """For each row of the table `neighbours`."""
    pairs = db.execute("SELECT source, target FROM neighbours").fetchall()
    near = [{v} for v in range(len(vectors))]
    for a, b in pairs:
        near[a].add(b)
    sources, targets = np.array(pairs).T
    cosine = np.einsum("ij,ij->i", vectors[sources], vectors[targets])
    scale = np.bincount(sources, 1 - cosine) / K
    scaled = (1 - cosine) / np.sqrt(scale[sources] * scale[targets])
    return {
        "Plain similarity": cosine.clip(0).tolist(),
        "Mutual neighbours": [1 if a in near[b] else 0.01 for a, b in pairs],
        "Shared neighbours": [len(near[a] & near[b]) / len(near[a] | near[b]) for a, b in pairs],
        "Locally scaled distance": np.exp(-scaled).tolist(),
    }


def by_flock(build: Path, vectors: Vectors, seeds: range) -> dict[str, list[Labels]]:
    db = database_of(build, vectors)
    db.execute("CREATE TABLE neighbours AS SELECT * FROM flock_nearest('vectors')")

    def communities() -> list[Labels]:
        query = "SELECT community FROM flock_communities('neighbours', ?) ORDER BY vertex"
        return [np.array(db.execute(query, [f"seed={seed}"]).fetchall())[:, 0] for seed in seeds]

    found = {OWN: communities()}
    for name, weights in other_weights(db, vectors).items():
        db.executemany("UPDATE neighbours SET weight = ?2 WHERE rowid = ?1", enumerate(weights, 1))
        found[name] = communities()
    return found


def by_umap(vectors: Vectors, seeds: range) -> dict[str, list[Labels]]:
    """HDBSCAN leaves some texts out as noise. They are counted in two ways."""
    from umap import UMAP  # type: ignore[import-not-found]  # It takes seconds to import.

    alone, assigned = [], []
    for seed in seeds:
        mapper = UMAP(K, random_state=seed, n_jobs=1, **UMAP_SETTINGS)
        places = mapper.fit_transform(vectors)
        labels = HDBSCAN(min_cluster_size=10, copy=True).fit_predict(places)
        noise = labels < 0
        alone.append(np.where(noise, -1 - np.arange(len(labels)), labels))
        labels[noise] = labels[~noise][(vectors[noise] @ vectors[~noise].T).argmax(axis=1)]
        assigned.append(labels)
    return {
        "UMAP, HDBSCAN; each noise text alone": alone,
        "UMAP, HDBSCAN; noise joins its nearest text": assigned,
    }


def topic_table(arguments: argparse.Namespace) -> str:
    """The ARI over all texts. Empty if no vectors are chosen."""
    folders = [
        folder
        for folder in embedding_folders(arguments.data)
        if re.search(arguments.graphs, name := f"embeddings/{folder.name}")
        and not (arguments.exclude and re.search(arguments.exclude, name))
    ]
    seeds = range(1, arguments.repeats + 1)
    scores: dict[str, list[float]] = {}
    for done, folder in enumerate(folders):
        progress(done, len(folders), folder.name)
        vectors, topics = read_vectors(folder), read_topics(folder)
        found = by_flock(arguments.build, vectors, seeds) | by_umap(vectors, seeds)
        for method, runs in found.items():
            scores.setdefault(method, []).append(fmean(agreement(topics, run) for run in runs))
    clear_progress()
    rows = [
        [
            method,
            *(f"{ari:.3f}" for ari in aris),
            at_least(fmean(aris), GOAL) if method == OWN else f"{fmean(aris):.3f}",
        ]
        for method, aris in scores.items()
    ]
    return table(["ARI", *(folder.name for folder in folders), "Mean"], rows) if rows else ""
