"""Measures flock_memberships and flock_significance, as Markdown: `make bench-confidence`."""

from __future__ import annotations

import itertools
import sqlite3
from argparse import Namespace
from collections import defaultdict
from functools import partial
from pathlib import Path
from statistics import fmean

import numpy as np
from numpy.typing import NDArray
from sklearn.metrics import roc_auc_score
from sklearn.metrics.cluster import contingency_matrix

from bench.command import networks, new_parser, print_sections, run
from bench.graphs import field_graphs, lfr, listed, planted, real_graphs
from bench.network import Network
from bench.paper.style import BLUE, GREEN, GREY, ORANGE, panels
from bench.text import at_least, at_most, clear_progress, progress, table

RANDOM_GRAPHS = 100
RANDOM_VERTICES = (100, 300, 1000)
DEGREE_EXPONENT = 2.5
TIMINGS = 3
VOTERS = 8
BINS = 10
LEAST_IN_BIN = 50
WEIGHTED = (
    "contacts/highschool2012",
    "contacts/highschool2013",
    "contacts/workplace2013",
    "social/school-weighted",
)

# A row for each vertex: rank 1's probability, `belonging`, and 1 if the vertex is right.
Verdicts = NDArray[np.float64]


def verdicts(network: Network, seed: int) -> Verdicts:
    """A vertex is right if its true group is the commonest in its community."""
    rows = network.db.execute(
        """SELECT m.probability, c.belonging, m.community, CAST(t.label AS TEXT)
             FROM flock_memberships('edges', :options) m
            CROSS JOIN truth t USING (vertex)
            CROSS JOIN flock_communities('edges', :options) c USING (vertex)
            WHERE m.rank = 1""",
        {"options": f"seed={seed}"},
    )
    probability, belonging, communities, labels = zip(*rows)
    community, group = (np.unique(x, return_inverse=True)[1] for x in (communities, labels))
    commonest = contingency_matrix(community, group).argmax(axis=1)
    return np.column_stack([probability, belonging, commonest[community] == group])


def auc_of_votes(network: Network) -> float:
    """Another way to a probability: how many runs leave a vertex with most of its community."""
    answer, *others = (network.communities(f"seed={seed + 1}") for seed in range(VOTERS + 1))
    votes = sum(
        contingency_matrix(answer, other).argmax(axis=1)[answer] == other for other in others
    )
    community, group = (
        np.unique(labels[network.known], return_inverse=True)[1]
        for labels in (answer, network.truth)
    )
    right = contingency_matrix(community, group).argmax(axis=1)[community] == group
    return float(roc_auc_score(right, np.asarray(votes)[network.known]))


def plot_calibration(pooled: dict[str, list[Verdicts]], path: Path) -> None:
    figure, (axes,) = panels(1, "How often a vertex is right, by its probability", height=4)
    axes.plot([0, 1], [0, 1], color=GREY, linewidth=0.8, linestyle=":", label="calibrated")
    for (kind, parts), colour, marker in zip(pooled.items(), (BLUE, ORANGE, GREEN), "os^"):
        rows = np.concatenate(parts)
        bins = np.minimum((rows[:, 0] * BINS).astype(int), BINS - 1)
        full = np.flatnonzero(np.bincount(bins) >= LEAST_IN_BIN)
        means = np.array([rows[bins == index].mean(axis=0) for index in full])
        axes.plot(means[:, 0], means[:, 2], color=colour, marker=marker, label=kind, clip_on=False)
    axes.set(xlabel="Probability at rank 1", ylabel="Share that is right", xlim=(0, 1), ylim=(0, 1))
    axes.legend()
    figure.savefig(path, dpi=110)


def calibration(arguments: Namespace) -> str:
    """The probability at rank 1, against whether the vertex is right."""
    graphs = field_graphs(arguments.data, "blocks", "faint")
    graphs.update({f"LFR/{size}-mu0.6": lfr(size, 0.6, 1) for size in (1000, 20000)})
    real = field_graphs(arguments.data, "contacts", "social")
    graphs.update({f"weighted/{Path(name).name}": real[name] for name in WEIGHTED if name in real})
    rows = []
    pooled: dict[str, list[Verdicts]] = defaultdict(list)
    for name, network in networks(arguments, graphs):
        runs = [verdicts(network, seed) for seed in range(1, arguments.repeats + 1)]
        pooled[name.split("/")[0]] += runs
        auc, plain = (
            fmean(roc_auc_score(r[:, 2], r[:, column]) for r in runs) for column in (0, 1)
        )
        probability, _, right = np.concatenate(runs).mean(axis=0)
        rows.append(
            [
                *(name, at_least(auc, 0.78 if "xi0.6" in name else 0.85), f"{plain:.3f}"),
                f"{auc_of_votes(network):.3f}",
                *(f"{probability:.3f}", f"{right:.3f}", at_most(abs(probability - right), 0.07)),
            ]
        )
    plot_calibration(pooled, arguments.plot or arguments.build / "calibration.png")
    header = ["Graph", "AUC", "AUC of `belonging`", f"AUC of {VOTERS} runs' votes"]
    return table([*header, "Mean probability", "Share right", "Gap"], rows)


def tie(arguments: Namespace) -> str:
    """A vertex tied equally to two cliques."""
    rows = []
    for size, links in ((5, 1), (5, 2), (10, 3), (30, 10)):
        cliques = (range(size), range(size, 2 * size))
        edges = [pair for clique in cliques for pair in itertools.combinations(clique, 2)]
        edges += [(2 * size, member) for clique in cliques for member in clique[:links]]
        query = "SELECT probability FROM flock_memberships('edges') WHERE vertex = ? ORDER BY rank"
        found = Network(arguments.build, listed(edges)).db.execute(query, (2 * size,))
        rows.append([size, links, ", ".join(f"{probability:.3f}" for (probability,) in found)])
    return table(["Clique size", "Links to each", "Probabilities"], rows, 0)


def random_graph(kind: tuple[bool, int, bool], seed: int, db: sqlite3.Connection) -> None:
    """Each pair is linked on its own, with odds in proportion to the product of two fitnesses."""
    power_law, degree, weighted = kind
    random = np.random.default_rng(seed)
    vertices = RANDOM_VERTICES[seed % len(RANDOM_VERTICES)]
    fitness = np.arange(1.0, vertices + 1) ** (-1 / (DEGREE_EXPONENT - 1) if power_law else 0)
    a, b = np.triu_indices(vertices, 1)
    odds = degree * vertices * fitness[a] * fitness[b] / fitness.sum() ** 2
    linked = random.random(len(a)) < odds / (1 + odds)
    weights = random.lognormal(sigma=1 if weighted else 0, size=linked.sum())
    db.execute("CREATE TABLE edges(source, target, weight)")
    rows = zip(a[linked].tolist(), b[linked].tolist(), weights.tolist())
    db.executemany("INSERT INTO edges VALUES (?, ?, ?)", rows)


def false_alarms(arguments: Namespace) -> str:
    """Random graphs with a p-value of 0.05 or less."""
    kinds = list(itertools.product((False, True), (4, 30), (False, True)))
    alarms: dict[tuple[bool, int, bool], list[bool]] = defaultdict(list)
    for seed, kind in zip(range(RANDOM_GRAPHS), itertools.cycle(kinds)):
        progress(seed, RANDOM_GRAPHS, "random graphs")
        db = Network(arguments.build, partial(random_graph, kind, seed)).db
        (alarm,) = db.execute("SELECT p_value <= 0.05 FROM flock_significance('edges')").fetchone()
        alarms[kind].append(alarm)
    clear_progress()
    rows: list[list[object]] = [
        [
            *("power law" if power_law else "Erdős–Rényi", "dense" if degree > 4 else "sparse"),
            *("log-normal" if weighted else "none", len(found), sum(found)),
        ]
        for (power_law, degree, weighted), found in alarms.items()
    ]
    total = sum(map(sum, alarms.values()))
    rows.append(["**All**", "", "", RANDOM_GRAPHS, at_most(total, RANDOM_GRAPHS // 10, "d")])
    return table(["Degrees", "Density", "Weights", "Graphs", "Significant"], rows, 3)


def findings(arguments: Namespace) -> str:
    """Graphs that have groups."""
    graphs = {
        **real_graphs(arguments.data, "karate", "dolphins", "football"),
        "planted 4 × 200": planted("4x200", 1),
        **field_graphs(arguments.data, "similarity"),
    }
    rows = []
    for name, network in networks(arguments, graphs):
        query = "SELECT modularity, null_mean, z, p_value FROM flock_significance('edges')"
        modularity, null_mean, z, p_value = network.db.execute(query).fetchone()
        figures = (f"{modularity:.3f}", f"{null_mean:.3f}", "" if z is None else f"{z:.1f}")
        rows.append([name, *figures, at_most(p_value, 0.05, ".2f")])
    return table(["Graph", "`modularity`", "`null_mean`", "`z`", "`p_value`"], rows)


def speed(arguments: Namespace) -> str:
    """Time on a million edges."""
    graphs = {**real_graphs(arguments.data, "com-DBLP"), "LFR 100,000": lfr(100000, 0.4, 1)}
    rows = []
    for name, network in networks(arguments, graphs):
        default, memberships = (
            min(network.seconds(function) for _ in range(TIMINGS))
            for function in ("flock_communities", "flock_memberships")
        )
        significance = at_most(network.seconds("flock_significance"), 60, ".0f")
        rows.append([name, at_most(memberships / default, 2, ".2f"), significance])
    return table(["Graph", "flock_memberships / the default", "flock_significance, seconds"], rows)


def main() -> None:
    parser = new_parser("confidence", __doc__)
    parser.add_argument("--plot", type=Path, help="for the calibration (BUILD/calibration.png)")
    print_sections(parser, calibration, tie, false_alarms, findings, speed)


if __name__ == "__main__":
    run("confidence", main)
