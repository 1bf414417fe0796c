"""The outcomes on one family of graphs, and their means."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from statistics import fmean

from bench.graphs import Family
from bench.quality.scoring import LEIDEN, Method, Outcome


def mean(values: Iterable[float | None]) -> float | None:
    """None if a value is missing, since the mean of the rest could not be compared."""
    listed = list(values)
    known = [value for value in listed if value is not None]
    return fmean(known) if known and len(known) == len(listed) else None


@dataclass
class Result:
    family: Family
    edges: int = 0  # Of the first graph.
    outcomes: dict[Method, list[Outcome]] = field(default_factory=dict)  # Unless it was skipped.

    def mean(self, method: Method, measure: str) -> float | None:
        """`measure` is a field of Score."""
        return mean(getattr(s, measure) for o in self.outcomes.get(method, []) for s in o.scores)

    def agreement(self, method: Method) -> float | None:
        return mean(outcome.agreement for outcome in self.outcomes.get(method, []))

    def share_of_leiden(self, method: Method) -> float | None:
        own, leiden = self.mean(method, "modularity"), self.mean(LEIDEN, "modularity")
        return own / leiden if own is not None and leiden else None


def by_kind(results: list[Result]) -> dict[str, list[Result]]:
    kinds: dict[str, list[Result]] = {}
    for result in results:
        if kind := result.family.kind:
            kinds.setdefault(kind, []).append(result)
    return kinds


def halves(results: list[Result]) -> tuple[list[Result], list[Result]]:
    """The graphs on which the default was tuned, and the others.

    Those of a kind alternate. A loose and a strict graph of the same records go together.
    """
    tuned: list[Result] = []
    others: list[Result] = []
    for members in by_kind(results).values():
        sources = [r.family.name.removesuffix("-loose").removesuffix("-strict") for r in members]
        order = list(dict.fromkeys(sources))
        for source, result in zip(sources, members):
            (others if order.index(source) % 2 else tuned).append(result)
    return tuned, others
