"""How still communities hold with the option `previous`."""

from __future__ import annotations

from argparse import Namespace
from collections import defaultdict
from statistics import fmean

import numpy as np
from scipy.optimize import linear_sum_assignment
from sklearn.metrics.cluster import contingency_matrix

from bench.command import networks
from bench.graphs import lfr, real_graphs
from bench.network import Labels, Network
from bench.refresh.changes import (
    GROUP_SIZE,
    NETWORKS,
    altered,
    pairs_of,
    planted_groups,
    put,
    renumbered,
)
from bench.text import at_least, at_most, table

STEPS = 50
TIMINGS = 3
PREVIOUS = "previous=saved"


def save(network: Network, graph: str, options: str, function: str = "flock_communities") -> None:
    """Makes the table `saved`, which the options may name."""
    network.db.execute(f"CREATE TABLE next AS SELECT * FROM {function}(?, ?)", (graph, options))
    network.db.executescript("DROP TABLE IF EXISTS saved; ALTER TABLE next RENAME TO saved")


def saved_labels(network: Network) -> Labels:
    return network.labels(network.db.execute("SELECT vertex, community FROM saved"))


def regrouped(before: Labels, after: Labels) -> float:
    """The share of the vertices outside the best one-to-one matching of communities."""
    overlap = contingency_matrix(before, after)
    return 1 - float(overlap[linear_sum_assignment(overlap, maximize=True)].sum()) / len(before)


def stillness(arguments: Namespace) -> str:
    """Vertices that change their number, with `previous`."""
    changes = {"No change": (0, 0), "1% deleted": (0.01, 0), "1% added": (0, 0.01)}
    rows = []
    for name, network in networks(arguments, real_graphs(arguments.data, *NETWORKS)):
        shares: dict[str, list[float]] = defaultdict(list)
        for seed in range(1, arguments.repeats + 1):
            save(network, "edges", f"seed={seed}")
            before = saved_labels(network)
            for title, (deleted, added) in changes.items():
                put(network, altered(network, deleted, added, seed))
                after = network.communities(f"{PREVIOUS}, seed={seed}", "changed")
                shares[title].append(renumbered(before, after))
            shares["afresh"].append(
                renumbered(before, network.communities(f"seed={seed}", "changed"))
            )
        cells = [at_most(fmean(shares[t]), 0.02 if any(changes[t]) else 0, ".2%") for t in changes]
        rows.append([name, *cells, f"{fmean(shares['afresh']):.2%}"])
    return table(["Network", *changes, "1% added, without `previous`"], rows) if rows else ""


def grow(network: Network) -> Labels:
    pairs = np.random.default_rng(1).permutation(pairs_of(network))
    put(network, pairs)
    for step in range(STEPS + 1):
        rows = round(network.edges * (1 + step / STEPS) / 2)
        save(network, f"SELECT * FROM changed LIMIT {rows}", PREVIOUS if step else "")
    return saved_labels(network)


def growth(arguments: Namespace) -> str:
    """Grown from half the edges in 50 steps, beside a fresh run."""
    graphs = {**real_graphs(arguments.data, *NETWORKS)}
    graphs.update({f"LFR {size:,}, mu 0.4": lfr(size, 0.4, 1) for size in (1000, 20000)})
    rows = []
    for name, network in networks(arguments, graphs):
        grown, fresh = grow(network), network.communities()
        ratio = at_least(network.modularity(grown) / network.modularity(fresh), 0.99, ".2%")
        lost = "" if name in NETWORKS else at_most(network.ari(fresh) - network.ari(grown), 0.02)
        rows.append([name, len(np.unique(grown)), len(np.unique(fresh)), ratio, lost])
    return table(["Graph", "Communities", "Afresh", "Modularity / afresh", "ARI lost"], rows)


def likeness(truth: Labels, labels: Labels, group: int) -> float:
    """The Jaccard index of a group and the community that holds most of it."""
    members = truth == group
    found = labels == np.bincount(labels[members]).argmax()
    return float((members & found).sum() / (members | found).sum())


def events(arguments: Namespace) -> str:
    """Planted events among 10 groups of 50, in the first refresh after them."""
    ten = np.arange(10 * GROUP_SIZE, dtype=np.int64) // GROUP_SIZE
    nine = np.minimum(ten, 8)
    cases = {
        "Split": (nine, ten, [8, 9]),
        "Merge": (ten, nine, [8]),
        "Birth, of new vertices": (ten[:-GROUP_SIZE], ten, [9]),
        "Birth, of members of all groups": (ten, np.where(np.arange(len(ten)) % 10, ten, 10), [10]),
    }
    rows = []
    for name, (before, after, touched) in cases.items():
        scores = []
        for seed in range(1, arguments.repeats + 1):
            network = Network(arguments.build, planted_groups(after, seed))
            put(network, pairs_of(Network(arguments.build, planted_groups(before, seed))))
            save(network, "changed", "")
            labels = network.communities(PREVIOUS)
            scores += [likeness(network.truth, labels, group) for group in touched]
        rows.append([name, at_least(min(scores), 0.9)])
    return table(["Event", "Lowest Jaccard index of a new group and its community"], rows)


def speed(arguments: Namespace) -> str:
    """Time of a refresh after 1% of the edges changed, with the reading of both tables."""
    rows = []
    for name, network in networks(arguments, real_graphs(arguments.data, "com-DBLP")):
        save(network, "edges", "")
        put(network, altered(network, 0.005, 0.005, 1))
        refresh, fresh = (
            min(network.seconds("flock_communities", options, "changed") for _ in range(TIMINGS))
            for options in (PREVIOUS, "")
        )
        rows.append([name, f"{refresh:.2f}", f"{fresh:.2f}", at_most(refresh / fresh, 0.7, ".2f")])
    return table(["Network", "Seconds", "Afresh", "Time / afresh"], rows) if rows else ""


def one_leaf(arguments: Namespace) -> str:
    """Vertices that one new leaf regroups, without `previous`."""
    rows = []
    for name, network in networks(arguments, real_graphs(arguments.data, *NETWORKS)):
        shares = []
        for seed in range(1, arguments.repeats + 1):
            before = network.communities(f"seed={seed}")
            neighbours = np.random.default_rng(seed).choice(network.ids, 2)
            for leaf, neighbour in zip((network.ids[0] - 1, network.ids[-1] + 1), neighbours):
                graph = f"SELECT source, target FROM edges UNION ALL SELECT {leaf}, {neighbour}"
                shares.append(regrouped(before, network.communities(f"seed={seed}", graph)))
        means = (at_most(fmean(shares[end::2]), 0.03, ".2%") for end in (0, 1))
        rows.append([name, *means, f"{max(shares):.2%}"])
    return table(["Network", "Its id sorts first", "Last", "Worst run"], rows) if rows else ""


def saved_leaves(network: Network) -> set[tuple[int, frozenset[int]]]:
    members: dict[int, set[int]] = defaultdict(set)
    for leaf, vertex in network.db.execute("SELECT community, vertex FROM saved WHERE is_leaf"):
        members[leaf].add(vertex)
    return {(leaf, frozenset(vertices)) for leaf, vertices in members.items()}


def hierarchy(arguments: Namespace) -> str:
    """Leaves at `max_size=10` that keep their id and members after 0.1% of the edges changed."""
    rows = []
    for name, network in networks(arguments, real_graphs(arguments.data, *NETWORKS)):
        shares = []
        for seed in range(1, arguments.repeats + 1):
            options = f"max_size=10, seed={seed}"
            save(network, "edges", options, "flock_hierarchy")
            before = saved_leaves(network)
            put(network, altered(network, 0.0005, 0.0005, seed))
            save(network, "changed", f"{options}, {PREVIOUS}", "flock_hierarchy")
            shares.append(len(before & saved_leaves(network)) / len(before))
        rows.append([name, at_least(fmean(shares), 0.9, ".1%")])
    return table(["Network", "Leaves kept"], rows) if rows else ""
