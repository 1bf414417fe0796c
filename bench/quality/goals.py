"""What the default method aims for, beside what it reached."""

from __future__ import annotations

from collections.abc import Iterator

from bench.graphs import RING_CLIQUES
from bench.quality.result import Result, by_kind, mean
from bench.quality.scoring import DEFAULT, INFOMAP_2, LEIDEN, REFINED
from bench.text import at_least, at_most, table

# In each family's own measure: release 0.2.0's figure, less 0.01.
FLOORS = {
    "data/lfr-1000-mu0.1": 0.99,
    "data/lfr-1000-mu0.2": 0.99,
    "data/lfr-1000-mu0.3": 0.989,
    "data/lfr-1000-mu0.4": 0.985,
    "data/lfr-1000-mu0.5": 0.976,
    "data/lfr-1000-mu0.6": 0.862,
    "data/lfr-20000-mu0.6": 0.942,
    "data/lfr-100000-mu0.4": 0.99,
    "lfr-1000-mu0.4": 0.984,
    "lfr-1000-mu0.5": 0.959,
    "lfr-1000-mu0.6": 0.831,
    "planted-4x200": 0.878,
    "planted-4x2000": 0.875,
    "planted-unbalanced": 0.552,
}
MEAN_ARI = 0.61
SEEDS_AGREE = 0.89
MOST_BEHIND_A_PEER = 0.04
MEAN_SHARE_OF_LEIDEN = {DEFAULT: 0.95, REFINED: 0.999}
LOWEST_SHARE_OF_LEIDEN = 0.88

Row = tuple[str, str]


def own_scores(results: list[Result]) -> Iterator[Row]:
    kinds = by_kind(results).values()
    if ari := mean(mean(r.mean(DEFAULT, "ari") for r in members) for members in kinds):
        yield "ARI, mean of the kinds", at_least(ari, MEAN_ARI)
    if steady := mean(mean(r.agreement(DEFAULT) for r in members) for members in kinds):
        yield "Seeds agree, mean of the kinds", at_least(steady, SEEDS_AGREE)
    for r in results:
        name, measure = r.family.name, r.family.measure
        if name in FLOORS and (value := r.mean(DEFAULT, measure)) is not None:
            yield f"{measure.upper()} on {name}", at_least(value, FLOORS[name])
        if measure == "communities" and (ari := r.mean(DEFAULT, "ari")) is not None:
            yield f"ARI on {name}, {RING_CLIQUES} of them", at_least(ari, 1)


def against_leiden(results: list[Result]) -> Iterator[Row]:
    for kind, members in by_kind(results).items():
        own, *peers = (
            mean(r.mean(method, "ari") for r in members) or 0
            for method in (DEFAULT, LEIDEN, INFOMAP_2)
        )
        if (gap := max(peers) - own) > 0:
            yield f"ARI behind the better peer's on {kind}", at_most(gap, MOST_BEHIND_A_PEER)

    real = [r for r in results if r.family.is_real]
    for method, goal in MEAN_SHARE_OF_LEIDEN.items():
        if share := mean(r.share_of_leiden(method) for r in real):
            yield f"{method.title}: mean modularity / Leiden's", at_least(share, goal, ".2%")
    if real:
        lowest = min(r.share_of_leiden(DEFAULT) or 0 for r in real)
        yield "Lowest modularity / Leiden's", at_least(lowest, LOWEST_SHARE_OF_LEIDEN, ".2%")


def goal_table(results: list[Result]) -> str:
    compared = [r for r in results if DEFAULT in r.outcomes and LEIDEN in r.outcomes]
    rows = [*own_scores(results), *against_leiden(compared)]
    return table(["Figure", "Measured"], rows, 2) if rows else ""
