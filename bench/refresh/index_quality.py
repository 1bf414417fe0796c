"""How well an index follows its graph."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterable
from statistics import fmean

import numpy as np

from bench.command import networks
from bench.graphs import field_graphs, lfr, real_graphs
from bench.network import Labels, Network
from bench.refresh.changes import (
    GROUP_SIZE,
    NETWORKS,
    UPDATE,
    Pairs,
    altered,
    pairs_of,
    planted_groups,
    put,
    renumbered,
)
from bench.text import at_least, at_most, table

EMBEDDINGS = ("embeddings/banking77", "embeddings/clinc150", "embeddings/stackoverflow20")
BATCH = 50


def start(network: Network, pairs: Pairs, options: str = "") -> None:
    """Makes the table `changed`, and the index `teams` on it."""
    network.db.execute("DROP TABLE IF EXISTS teams")
    put(network, pairs)
    network.db.execute(f"CREATE VIRTUAL TABLE teams USING flock_index(changed, {options})")


def change_to(network: Network, pairs: Pairs) -> None:
    """Writes only the rows that differ, and updates."""
    rows = {(s, t): rowid for rowid, s, t in network.db.execute("SELECT rowid, * FROM changed")}
    wanted = set(map(tuple, pairs.tolist()))
    network.db.execute("BEGIN")
    network.db.executemany(
        "DELETE FROM changed WHERE rowid = ?", ((rows[pair],) for pair in rows.keys() - wanted)
    )
    network.db.executemany("INSERT INTO changed VALUES (?, ?)", wanted - rows.keys())
    network.db.execute(UPDATE)
    network.db.execute("COMMIT")


def members(network: Network) -> Labels:
    network.db.execute("INSERT INTO teams(teams) VALUES ('integrity-check')")
    return network.labels(network.db.execute("SELECT * FROM teams_members"))


def index_stillness(arguments: Namespace) -> str:
    """Vertices that change their number in an index."""
    changes = {"1% deleted": (0.01, 0), "1% added": (0, 0.01), "0.5% of each": (0.005, 0.005)}
    rows = []
    for name, network in networks(arguments, real_graphs(arguments.data, *NETWORKS)):
        cells = []
        for deleted, added in changes.values():
            shares = []
            for seed in range(1, arguments.repeats + 1):
                start(network, pairs_of(network), f"seed={seed}")
                before = members(network)
                change_to(network, altered(network, deleted, added, seed))
                shares.append(renumbered(before, members(network)))
            cells.append(at_most(fmean(shares), 0.015, ".2%"))
        written = network.db.total_changes
        network.db.execute(UPDATE)
        # SQLite counts the command itself as a row.
        rows.append([name, *cells, at_most(network.db.total_changes - written - 1, 0, "d")])
    return table(["Network", *changes, "Rows written without a change"], rows) if rows else ""


def grow(network: Network, order: Iterable[int]) -> Labels:
    """From an empty table, with the edges in that order."""
    pairs, weights = pairs_of(network).tolist(), network.weights.tolist()
    rows = [(*pairs[edge], weights[edge]) for edge in order]
    network.db.executescript("""
        DROP TABLE IF EXISTS teams; DROP TABLE IF EXISTS changed;
        CREATE TABLE changed(source INTEGER, target INTEGER, weight REAL);
        CREATE VIRTUAL TABLE teams USING flock_index(changed)""")
    for first in range(0, len(rows), BATCH):
        network.db.executemany("INSERT INTO changed VALUES (?, ?, ?)", rows[first : first + BATCH])
        network.db.execute(UPDATE)
    return members(network)


def index_growth(arguments: Namespace) -> str:
    """ARI that an index loses to a fresh run, grown from nothing in batches of 50 rows."""
    fields = field_graphs(arguments.data, "embeddings")
    graphs = {"LFR 20,000, mu 0.4": lfr(20000, 0.4, 1)}
    graphs.update({name: fields[name] for name in EMBEDDINGS if name in fields})
    rows = []
    for name, network in networks(arguments, graphs):
        random = np.random.default_rng(1)
        arrival = random.permutation(len(network.ids))
        later_end = np.maximum(arrival[network.sources], arrival[network.targets])
        orders = (random.permutation(network.edges), np.argsort(later_end, kind="stable"))
        fresh = network.ari(network.communities())
        lost = (at_most(fresh - network.ari(grow(network, o.tolist())), 0.04) for o in orders)
        rows.append([name, f"{fresh:.3f}", *lost])
    return table(["Graph", "Fresh ARI", "Edges in random order", "Vertex by vertex"], rows)


def index_events(arguments: Namespace) -> str:
    """Share of the runs in which the next update reports a planted event among groups of 50."""
    rows = []
    for count in (10, 60):
        apart = np.arange(count * GROUP_SIZE, dtype=np.int64) // GROUP_SIZE
        joined = np.minimum(apart, count - 2)
        cases = {
            "split": (joined, apart, [GROUP_SIZE] * 2),
            "merged": (apart, joined, [0, 2 * GROUP_SIZE]),
            "new": (apart[:-GROUP_SIZE], apart, [GROUP_SIZE]),
        }
        cells = []
        for fate, (before, after, sizes) in cases.items():
            shown = []
            for seed in range(1, arguments.repeats + 1):
                network = Network(arguments.build, planted_groups(before, seed))
                start(network, pairs_of(network))
                change_to(network, pairs_of(Network(arguments.build, planted_groups(after, seed))))
                query = "SELECT size FROM teams_events WHERE revision = 2 AND fate = ? ORDER BY 1"
                found = [size for (size,) in network.db.execute(query, (fate,))]
                shown.append(len(found) == len(sizes) and np.allclose(found, sizes, rtol=0.1))
            cells.append(at_least(fmean(shown), 1, ".0%"))
        rows.append([count, *cells])
    return table(["Groups", "Split", "Merge", "Birth"], rows)
