"""Runs a method on a graph and scores its answers."""

from __future__ import annotations

import itertools
import json
import re
import time
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

import infomap
import numpy as np

from bench.network import Labels, Network, agreement
from bench.quality.tuning import best_resolution

METHODS = ["flock", "paper", "leiden", "louvain", "fastgreedy", "infomap"]

# Each of these takes seconds a run beyond so many edges.
EDGE_LIMITS = {"paper": 20_000, "infomap": 20_000, "fastgreedy": 50_000, "louvain": 200_000}


@dataclass(frozen=True)
class Score:
    modularity: float
    ari: float | None
    nmi: float | None
    communities: int
    milliseconds: float


@dataclass(frozen=True)
class Outcome:
    """Of one method on one graph."""

    scores: list[Score]  # By seed.
    agreement: float | None  # The mean ARI between two seeds' answers.
    resolution: float | None = None  # That BEST_LEIDEN chose.


@dataclass(frozen=True)
class Method:
    label: str  # A method's name or an options string.

    @property
    def name(self) -> str:
        if self.label in METHODS or self in (BEST_LEIDEN, INFOMAP_2):
            return self.label
        match = re.search(r"method\W+(\w+)", self.label.lower())
        return match[1] if match else "flock"

    @property
    def title(self) -> str:
        return TITLES.get(self, f"`{self.label}`")

    @property
    def is_peer(self) -> bool:
        return self.name not in ("flock", "paper")

    def is_slow_on(self, edges: int) -> bool:
        return edges > EDGE_LIMITS.get(self.name, edges)

    def options(self, seed: int) -> str:
        """One thread, unless told otherwise, so that CPU times can be compared with igraph's."""
        added = {"seed": seed}
        if not self.is_peer and "threads" not in self.label.lower():
            added["threads"] = 1
        if self.label.startswith("{"):
            return json.dumps({**json.loads(self.label), **added})
        given = f"method={self.label}" if self.label in METHODS else self.label
        return ", ".join([given, *(f"{key}={value}" for key, value in added.items())])

    def run(self, network: Network, seed: int) -> Labels:
        if self != INFOMAP_2:
            return network.communities(self.options(seed))
        peer = infomap.Infomap()
        peer.add_nodes(range(len(network.ids)))
        peer.add_links(np.column_stack([network.sources, network.targets, network.weights]))
        modules = infomap.run(peer, two_level=True, seed=seed).modules()
        return network.labels((network.ids[index], module) for index, module in modules.items())


DEFAULT = Method("flock")
REFINED = Method("refine=leiden")
LEIDEN = Method("leiden")
BEST_LEIDEN = Method("best-leiden")
INFOMAP_2 = Method("infomap2")
TITLES = {
    DEFAULT: "Default",
    LEIDEN: "Leiden",
    BEST_LEIDEN: "Leiden, best resolution",
    INFOMAP_2: "Infomap 2",
}


def leiden_at(resolution: float) -> Method:
    return Method(f"method=leiden, resolution={resolution}")


def score(network: Network, labels: Labels, milliseconds: float = 0) -> Score:
    """Vertices without a known group count for modularity alone."""
    judged = network.known.any()
    return Score(
        network.modularity(labels),
        network.ari(labels) if judged else None,
        network.nmi(labels) if judged else None,
        len(np.unique(labels)),
        milliseconds,
    )


def evaluate(network: Network, method: Method, seeds: Sequence[int], measure: str) -> Outcome:
    """BEST_LEIDEN sees the known groups, and takes the resolution that suits its first seed."""
    resolution = None
    if method == BEST_LEIDEN:
        judge = network.nmi if measure == "nmi" else network.ari
        resolution = best_resolution(lambda value: judge(leiden_at(value).run(network, seeds[0])))
        method = leiden_at(resolution)
    answers, scores = [], []
    for seed in seeds:
        start = time.process_time()
        answers.append(method.run(network, seed))
        scores.append(score(network, answers[-1], 1000 * (time.process_time() - start)))
    pairs = [agreement(*pair) for pair in itertools.combinations(answers, 2)]
    return Outcome(scores, fmean(pairs) if pairs else None, resolution)
