"""What flocking adds to the default, as proposer and as judge: `make bench-stages`."""

from __future__ import annotations

import subprocess
from argparse import Namespace
from collections import defaultdict

import numpy as np

from bench.command import networks, new_parser, print_sections, run
from bench.graphs import field_graphs, lfr, planted
from bench.network import Network
from bench.text import table

# In the order in which stages_bench writes them.
VARIANTS = ["Default", "No proposer", "No judge", "Neither", "Best round alone"]


def scores(network: Network, seed: int) -> list[float]:
    ends = zip(network.sources.tolist(), network.targets.tolist(), network.weights.tolist())
    lines = [f"{seed} {len(network.ids)}", *(f"{u} {v} {weight}" for u, v, weight in ends)]
    program = network.build / "stages_bench"
    output = subprocess.check_output([program], input="\n".join(lines), text=True, timeout=600)
    return [network.ari(np.array(line.split(), dtype=np.int64)) for line in output.splitlines()]


def ablation(arguments: Namespace) -> str:
    """Mean ARI by kind of graph."""
    graphs = field_graphs(arguments.data, "*") or {
        "LFR/20000": lfr(20000, 0.6, 1),
        **{f"planted/{name}": planted(name, 1) for name in ("4x2000", "unbalanced")},
    }
    kinds: dict[str, list[list[float]]] = defaultdict(list)
    for name, network in networks(arguments, graphs):
        kinds[name.split("/")[0]] += [scores(network, n + 1) for n in range(arguments.repeats)]
    means = {kind: np.mean(rows, axis=0) for kind, rows in kinds.items()}
    means["**Mean**"] = np.mean(list(means.values()), axis=0)
    rows = [[kind, *(f"{ari:.3f}" for ari in row)] for kind, row in means.items()]
    return table(["Kind", *VARIANTS], rows)


if __name__ == "__main__":
    run("stages", lambda: print_sections(new_parser("stages", __doc__), ablation))
