"""Measures `communities`, `max_size` and flock_hierarchy, as Markdown: `make bench-hierarchy`."""

from __future__ import annotations

import time
from argparse import Namespace
from statistics import fmean

import graspologic_native
import numpy as np

from bench.command import networks, new_parser, print_sections, run
from bench.graphs import Loader, field_graphs, listed, real_graphs
from bench.network import ABSENT, Labels, Network, agreement
from bench.text import at_least, at_most, table

MAX_SIZE = 10
TIMINGS = 3
# Of two vertices in one subgroup, in one group, and in neither.
NESTED_CHANCES = [(0.3, 0.02, 0.002), (0.25, 0.02, 0.004), (0.5, 0.05, 0.005)]
GROUPS, SUBGROUPS, MEMBERS = 4, 8, 40
FASTER_THAN_PEER_ABOVE = 50_000


def labelled_graphs(arguments: Namespace) -> dict[str, Loader]:
    graphs = field_graphs(arguments.data, "citation", "text", "vectors", "social")
    return {
        name: graphs[name] for name in graphs if name not in ("social/internet", "vectors/birch1")
    }


def seeds(arguments: Namespace) -> range:
    return range(1, arguments.repeats + 1)


def best_seconds(network: Network, function: str, options: str = "") -> float:
    return min(network.seconds(function, options) for _ in range(TIMINGS))


def flat_levels(network: Network, options: str) -> list[Labels]:
    """Each level as a partition, in which a vertex whose branch has ended keeps its leaf."""
    query = "SELECT level, vertex, community FROM flock_hierarchy('edges', ?)"
    rows = np.array(network.db.execute(query, (options,)).fetchall())
    flat: list[Labels] = []
    for level in np.unique(rows[:, 0]):
        own = network.labels(rows[rows[:, 0] == level, 1:])
        flat.append(np.where(own == ABSENT, flat[-1], own) if flat else own)
    return flat


def told_the_count(network: Network, arguments: Namespace) -> tuple[int, float]:
    groups = len(np.unique(network.truth[network.known]))
    answers = (network.communities(f"communities={groups}, seed={n}") for n in seeds(arguments))
    return groups, fmean(map(network.ari, answers))


def count(arguments: Namespace) -> str:
    """ARI with `communities` at the true number."""
    rows, aris, seconds = [], [], []
    for name, network in networks(arguments, labelled_graphs(arguments)):
        groups, ari = told_the_count(network, arguments)
        aris.append(ari)
        told = best_seconds(network, "flock_communities", f"communities={groups}")
        seconds.append((told, best_seconds(network, "flock_communities")))
        rows.append([name, groups, f"{ari:.3f}", f"{told / seconds[-1][1]:.2f}"])
    if aris:
        told, default = map(sum, zip(*seconds))
        ratio = at_most(told / default, 2, ".2f")
        rows.append(["**Mean; in all**", "", at_least(fmean(aris), 0.61), ratio])
    for name, network in networks(arguments, real_graphs(arguments.data, "karate", "dolphins")):
        groups, ari = told_the_count(network, arguments)
        rows.append([name, groups, at_least(ari, 0.85), ""])
    return table(["Graph", "Groups", "ARI", "Time / the default's"], rows) if rows else ""


def levels(arguments: Namespace) -> str:
    """ARI of the hierarchy's best level."""
    rows, aris, depths = [], [], []
    for name, network in networks(arguments, labelled_graphs(arguments)):
        trees = [flat_levels(network, f"seed={seed}") for seed in seeds(arguments)]
        aris.append(fmean(max(map(network.ari, tree)) for tree in trees))
        depths.append(max(map(len, trees)))
        sizes = ", ".join(str(len(np.unique(level))) for level in trees[0])
        rows.append([name, sizes, f"{aris[-1]:.3f}", depths[-1]])
    if not rows:
        return ""
    rows.append(["**Mean; most**", "", at_least(fmean(aris), 0.57), at_most(max(depths), 12, "d")])
    return table(["Graph", "Communities by level, seed 1", "ARI", "Levels"], rows, 2)


def nested_graph(chances: tuple[float, float, float], seed: int) -> Loader:
    subgroup = np.arange(GROUPS * SUBGROUPS * MEMBERS) // MEMBERS
    group = subgroup // SUBGROUPS
    a, b = np.triu_indices(len(subgroup), 1)
    chance = np.select([subgroup[a] == subgroup[b], group[a] == group[b]], chances[:2], chances[2])
    linked = np.random.default_rng(seed).random(len(a)) < chance
    return listed(zip(a[linked].tolist(), b[linked].tolist()), subgroup.tolist())


def nested(arguments: Namespace) -> str:
    """ARI of the best level for 4 planted groups, and for the 8 subgroups of 40 in each."""
    rows = []
    for chances in NESTED_CHANCES:
        best = []
        for seed in seeds(arguments):
            network = Network(arguments.build, nested_graph(chances, seed))
            tree = flat_levels(network, "")
            truths = (network.ids // (SUBGROUPS * MEMBERS), network.ids // MEMBERS)
            best.append([max(agreement(truth, level) for level in tree) for truth in truths])
        rows.append([*chances, *(at_least(fmean(aris), 0.95) for aris in zip(*best))])
    header = ["Chance of a link: in a subgroup", "in a group", "outside", "Groups", "Subgroups"]
    return table(header, rows, 0)


def peer_leaves(network: Network, seed: int) -> tuple[Labels, float]:
    """With the seconds of the call alone: its list of edges is made beforehand."""
    ends = (map(str, network.ids[end].tolist()) for end in (network.sources, network.targets))
    edges = list(zip(*ends, network.weights.tolist()))
    start = time.perf_counter()
    rows = graspologic_native.hierarchical_leiden(edges, max_cluster_size=MAX_SIZE, seed=seed)
    seconds = time.perf_counter() - start
    return network.labels((int(r.node), r.cluster) for r in rows if r.is_final_cluster), seconds


def largest(answers: list[Labels]) -> int:
    return max(int(np.bincount(labels).max()) for labels in answers)


def leaves(arguments: Namespace) -> str:
    """Leaves at `max_size=10`, beside graspologic-native's `hierarchical_leiden`."""
    rows = []
    options = f"max_size={MAX_SIZE}"
    graphs = real_graphs(arguments.data, "cora", "ca-CondMat", "facebook-page-page")
    for name, network in networks(arguments, graphs):
        own = [flat_levels(network, f"{options}, seed={seed}")[-1] for seed in seeds(arguments)]
        peer, seconds = zip(*(peer_leaves(network, seed) for seed in seeds(arguments)))
        inside, peer_inside = (fmean(map(network.share_inside, found)) for found in (own, peer))
        ratio = best_seconds(network, "flock_hierarchy", options) / min(seconds)
        rows.append(
            [
                *(name, at_most(largest(own), MAX_SIZE, "d"), largest(list(peer))),
                at_least(inside, peer_inside, ".1%"),
                at_most(ratio, 1, ".2f")
                if network.edges > FASTER_THAN_PEER_ABOVE
                else f"{ratio:.2f}",
            ]
        )
    header = ["Network", "Largest leaf", "The peer's", "Edges inside leaves (the peer's)"]
    return table([*header, "Time / the peer's"], rows) if rows else ""


def speed(arguments: Namespace) -> str:
    """Time on a million edges."""
    rows = []
    for name, network in networks(arguments, real_graphs(arguments.data, "com-DBLP")):
        default = best_seconds(network, "flock_communities")
        for function, options, goal in (
            ("flock_communities", "communities=100", 2),
            ("flock_communities", f"max_size={MAX_SIZE}", 3),
            ("flock_hierarchy", "", 3),
            ("flock_hierarchy", f"max_size={MAX_SIZE}", 3),
        ):
            seconds = best_seconds(network, function, options)
            ratio = at_most(seconds / default, goal, ".2f")
            rows.append([name, function, options, f"{seconds:.2f}", ratio])
    header = ["Network", "Function", "Options", "Seconds", "Time / the default's"]
    return table(header, rows, 3) if rows else ""


def main() -> None:
    print_sections(new_parser("hierarchy", __doc__), count, levels, nested, leaves, speed)


if __name__ == "__main__":
    run("hierarchy", main)
