"""The graphs of this benchmark, and the changes that are made to them."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from bench.graphs import Loader, listed
from bench.network import ABSENT, Labels, Network

NETWORKS = ("cora", "ca-CondMat", "facebook-page-page")
GROUP_SIZE, CHANCE_INSIDE, CHANCE_OUTSIDE = 50, 0.25, 0.005
UPDATE = "INSERT INTO teams(teams) VALUES ('update')"

Pairs = NDArray[np.int64]  # A row of two ids for each edge.


def pairs_of(network: Network) -> Pairs:
    return np.column_stack([network.ids[network.sources], network.ids[network.targets]])


def put(network: Network, pairs: Pairs) -> None:
    """Makes the table `changed`."""
    network.db.executescript(
        "BEGIN; DROP TABLE IF EXISTS changed; CREATE TABLE changed(source INTEGER, target INTEGER)"
    )
    network.db.executemany("INSERT INTO changed VALUES (?, ?)", pairs.tolist())
    network.db.execute("COMMIT")


def altered(network: Network, deleted: float, added: float, seed: int) -> Pairs:
    """Without one share of the edges, and with another between vertices drawn at random."""
    random = np.random.default_rng(seed)
    kept = random.permutation(pairs_of(network))[round(deleted * network.edges) :]
    return np.concatenate([kept, random.choice(network.ids, (round(added * network.edges), 2))])


def renumbered(before: Labels, after: Labels) -> float:
    """The share of the vertices in both."""
    both = (before != ABSENT) & (after != ABSENT)
    return float(np.mean(before[both] != after[both]))


def planted_groups(groups: Labels, seed: int) -> Loader:
    """With one seed, two lists of groups give the same edges wherever they agree on a pair."""
    a, b = np.tril_indices(len(groups), -1)
    chance = np.where(groups[a] == groups[b], CHANCE_INSIDE, CHANCE_OUTSIDE)
    linked = np.random.default_rng(seed).random(len(a)) < chance
    return listed(zip(a[linked].tolist(), b[linked].tolist()), groups.tolist())
