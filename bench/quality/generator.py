"""Compares flock_lfr's graphs with those of the LFR benchmark's own generator."""

from __future__ import annotations

from collections import Counter, defaultdict
from pathlib import Path
from statistics import fmean, median, pstdev

from bench.graphs import Family, Loader
from bench.network import Network
from bench.quality.scoring import LEIDEN, score
from bench.text import clear_progress, progress, table

# Each statistic of a graph, in the order of `statistics`, with its format.
STATISTICS = {
    "mean degree": ".2f",
    "median degree": ".1f",
    "top degree": ".0f",
    "groups": ".0f",
    "smallest": ".0f",
    "median size": ".0f",
    "largest": ".0f",
    "mixing": ".3f",
    "its spread": ".3f",
    "torn": ".1%",
    "Leiden's NMI": ".3f",
}


def statistics(build: Path, loader: Loader) -> list[float]:
    """A vertex is torn if some other group holds as many of its neighbours as its own does."""
    network = Network(build, loader)
    db = network.db
    labels = dict(db.execute("SELECT vertex, label FROM truth"))
    neighbours: dict[int, Counter[object]] = defaultdict(Counter)
    for source, target in db.execute("SELECT source, target FROM edges"):
        neighbours[source][labels[target]] += 1
        neighbours[target][labels[source]] += 1
    degrees, mixing, torn = [], [], []
    for vertex, by_group in neighbours.items():
        degrees.append(sum(by_group.values()))
        inside = by_group.pop(labels[vertex], 0)
        mixing.append(1 - inside / degrees[-1])
        torn.append(max(by_group.values(), default=0) >= inside)
    sizes = Counter(labels.values()).values()
    return [
        *(fmean(degrees), median(degrees), max(degrees)),
        *(len(sizes), min(sizes), median(sizes), max(sizes)),
        *(fmean(mixing), pstdev(mixing), fmean(torn)),
        score(network, LEIDEN.run(network, 1)).nmi or 0,
    ]


def compare_with_reference(build: Path, families: list[Family]) -> str:
    stored = {family.name: family for family in families}
    pairs = [(ours, stored[key]) for ours in families if (key := f"data/{ours.name}") in stored]
    if not pairs:
        raise ValueError("--generator needs a DATA folder with lfr/nN-muMU-K/")
    rows = []
    for done, (ours, reference) in enumerate(pairs):
        progress(done, len(pairs), ours.name)
        for source, family in (("reference", reference), ("flock_lfr", ours)):
            columns = zip(*(statistics(build, loader) for loader in family.graphs))
            means = map(format, map(fmean, columns), STATISTICS.values())
            rows.append([ours.name, source, len(family.graphs), *means])
    clear_progress()
    return table(["graphs", "generator", "count", *STATISTICS], rows, 2)
