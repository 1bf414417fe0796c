"""What the default method aims for, beside what it reached."""

from __future__ import annotations

from collections.abc import Iterator

from bench.graphs import RING_CLIQUES
from bench.quality.result import Result, by_kind, mean
from bench.quality.scoring import DEFAULT, LEIDEN, REFINED
from bench.text import at_least, at_most, table

ARI_BY_KIND = {
    "citation": 0.22,
    "text": 0.42,
    "vectors": 0.68,
    "social": 0.62,
    "code": 0.13,
    "records": 0.96,
    "similarity": 0.99,
    "blocks": 0.885,
    "faint": 0.65,
}
# In each family's own measure. All but the last are release 0.1.0's figure, less 0.005 for planted
# groups and 0.02 for real ones.
FLOORS = {
    "data/lfr-1000-mu0.1": 0.994,
    "data/lfr-1000-mu0.2": 0.995,
    "data/lfr-1000-mu0.3": 0.994,
    "data/lfr-1000-mu0.4": 0.991,
    "data/lfr-1000-mu0.5": 0.978,
    "data/lfr-1000-mu0.6": 0.849,
    "data/lfr-20000-mu0.6": 0.945,
    "data/lfr-100000-mu0.4": 0.995,
    "lfr-1000-mu0.4": 0.987,
    "lfr-1000-mu0.5": 0.956,
    "lfr-1000-mu0.6": 0.809,
    "planted-4x200": 0.872,
    "planted-4x2000": 0.869,
    "real/football": 0.869,
    "real/email-Eu-core": 0.429,
    "planted-unbalanced": 0.35,
}
MOST_BEHIND_LEIDEN = 0.05
MEAN_SHARE_OF_LEIDEN = {DEFAULT: 0.98, REFINED: 0.999}
LOWEST_SHARE_OF_LEIDEN = 0.95

Row = tuple[str, str]


def own_scores(results: list[Result]) -> Iterator[Row]:
    for kind, members in by_kind(results).items():
        ari = mean(r.mean(DEFAULT, "ari") for r in members)
        if kind in ARI_BY_KIND and ari is not None:
            yield f"ARI on {kind}", at_least(ari, ARI_BY_KIND[kind])
    for r in results:
        name, measure = r.family.name, r.family.measure
        if name in FLOORS and (value := r.mean(DEFAULT, measure)) is not None:
            yield f"{measure.upper()} on {name}", at_least(value, FLOORS[name])
        if measure == "communities" and (ari := r.mean(DEFAULT, "ari")) is not None:
            yield f"ARI on {name}, {RING_CLIQUES} of them", at_least(ari, 1)


def against_leiden(results: list[Result]) -> Iterator[Row]:
    gaps = {
        r.family.name: (r.mean(LEIDEN, "ari") or 0) - (r.mean(DEFAULT, "ari") or 0)
        for r in results
        if r.family.kind
    }
    for name, gap in gaps.items():
        if gap > MOST_BEHIND_LEIDEN or name == max(gaps, key=lambda key: gaps[key]):
            yield f"ARI behind Leiden's on {name}", at_most(gap, MOST_BEHIND_LEIDEN)

    real = [r for r in results if r.family.is_real]
    for method, goal in MEAN_SHARE_OF_LEIDEN.items():
        if share := mean(r.share_of_leiden(method) for r in real):
            yield f"{method.title}: mean modularity / Leiden's", at_least(share, goal, ".2%")
    if real:
        lowest = min(r.share_of_leiden(DEFAULT) or 0 for r in real)
        yield "Lowest modularity / Leiden's", at_least(lowest, LOWEST_SHARE_OF_LEIDEN, ".2%")

    single = {r.family.name: [r] for r in results if r.family.name.endswith(("/cora", "/digits"))}
    for name, members in {**by_kind(results), "real networks": real, **single}.items():
        own, peer = (mean(r.agreement(m) for r in members) for m in (DEFAULT, LEIDEN))
        if own is not None and peer is not None:
            yield f"Seeds agree as Leiden's do on {name}", at_least(own, peer)


def goal_table(results: list[Result]) -> str:
    compared = [r for r in results if DEFAULT in r.outcomes and LEIDEN in r.outcomes]
    rows = [*own_scores(results), *against_leiden(compared)]
    return table(["Figure", "Measured"], rows, 2) if rows else ""
