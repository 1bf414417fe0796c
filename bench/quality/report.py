"""Turns results into the Markdown tables of docs/quality.md."""

from __future__ import annotations

from collections.abc import Iterator
from statistics import median

from bench.quality.result import Result, by_kind, halves, mean
from bench.quality.scoring import BEST_LEIDEN, INFOMAP_2, LEIDEN, REFINED, Method
from bench.text import table

MEASURES = {
    "modularity": ("Modularity", ".4f"),
    "ari": ("ARI", ".3f"),
    "nmi": ("NMI", ".3f"),
    "communities": ("Communities", ".1f"),
    "milliseconds": ("CPU ms", ".1f"),
}
LOTTERY_GAP = 0.1


def number(value: float | None, form: str = ".3f") -> str:
    return "" if value is None else format(value, form)


def cell(result: Result, method: Method, measure: str) -> str:
    return number(result.mean(method, measure), MEASURES[measure][1])


def titles(methods: list[Method]) -> list[str]:
    return [method.title for method in methods]


def short_name(result: Result) -> str:
    return result.family.name.split("/", 1)[-1]


def every_score(results: list[Result]) -> str:
    rows = [
        [r.family.name, method.label, sum(len(outcome.scores) for outcome in outcomes)]
        + [cell(r, method, measure) for measure in MEASURES]
        + [number(r.agreement(method)), number(mean(o.resolution for o in outcomes), ".3g")]
        for r in results
        for method, outcomes in r.outcomes.items()
    ]
    measures = [title for title, _ in MEASURES.values()]
    return table(["Graphs", "Method", "Runs", *measures, "Seeds agree", "Resolution"], rows, 2)


def kinds_table(kinds: dict[str, list[Result]], methods: list[Method]) -> str:
    means = {
        kind: [mean(r.mean(method, "ari") for r in results) for method in methods]
        for kind, results in kinds.items()
    }
    rows = [[kind, len(kinds[kind]), *map(number, row)] for kind, row in means.items()]
    rows.append(["**Mean**", "", *(number(mean(column)) for column in zip(*means.values()))])
    return table(["Kind", "Graphs", *titles(methods)], rows)


def ari_table(results: list[Result], methods: list[Method]) -> str:
    rows = [
        [short_name(r), f"{r.edges:,}", *(cell(r, method, "ari") for method in methods)]
        for r in results
    ]
    means = (mean(r.mean(method, "ari") for r in results) for method in methods)
    rows.append(["**Mean**", "", *map(number, means)])
    return table(["Graph", "Edges", *titles(methods)], rows)


def planted_table(results: list[Result], methods: list[Method]) -> str:
    rows = [
        [r.family.name, MEASURES[r.family.measure][0]]
        + [cell(r, method, r.family.measure) for method in methods]
        for r in results
    ]
    return table(["Graphs", "Measure", *titles(methods)], rows, 2)


def modularity_table(results: list[Result], methods: list[Method]) -> str:
    """Without the two peers that do not aim at modularity."""
    ran = [m for m in dict.fromkeys([*methods, REFINED]) if m in results[0].outcomes]
    others = [m for m in ran if m not in (LEIDEN, BEST_LEIDEN, INFOMAP_2)]
    rows = [
        [short_name(r), f"{r.edges:,}", number(r.mean(LEIDEN, "modularity"))]
        + [number(r.share_of_leiden(method), ".2%") for method in others]
        for r in results
    ]
    means = (mean(r.share_of_leiden(method) for r in results) for method in others)
    rows.append(["**Mean**", "", "", *(number(value, ".2%") for value in means)])
    ratios = [f"{title} / Leiden's" for title in titles(others)]
    return table(["Network", "Edges", "Leiden's modularity", *ratios], rows)


def agreement_table(groups: dict[str, list[Result]], methods: list[Method]) -> str:
    rows = [
        [name, *(number(mean(r.agreement(method) for r in results)) for method in methods)]
        for name, results in groups.items()
    ]
    return table(["Graphs", *titles(methods)], rows)


def quality_sections(results: list[Result], methods: list[Method]) -> Iterator[tuple[str, str]]:
    kinds = by_kind(results)
    real = [r for r in results if r.family.is_real]
    if kinds:
        yield "ARI by kind of graph", kinds_table(kinds, methods)
        for title, half in zip(("was tuned on", "was not tuned on"), halves(results)):
            if half:
                yield f"The half that the default {title}", kinds_table(by_kind(half), methods)
        yield "ARI on each of those", ari_table([r for r in results if r.family.kind], methods)
    if planted := [r for r in results if not r.family.is_real and not r.family.kind]:
        yield "Graphs with planted groups", planted_table(planted, methods)
    if real and LEIDEN in methods:
        yield "Modularity on real networks", modularity_table(real, methods)
    if known := [r for r in real if any(r.mean(m, "ari") is not None for m in methods)]:
        yield "ARI on real networks", ari_table(known, methods)
    if groups := {**kinds, **({"real networks": real} if real else {})}:
        yield "ARI between two seeds' answers", agreement_table(groups, methods)


def lottery_sections(results: list[Result], methods: list[Method]) -> Iterator[tuple[str, str]]:
    for method in methods:
        rows, gaps = [], []
        for result in results:
            for index, outcome in enumerate(result.outcomes.get(method, [])):
                aris = [s.ari for s in outcome.scores if s.ari is not None]
                gaps.append(median(aris) - min(aris))
                figures = (f"{value:.3f}" for value in (median(aris), min(aris), gaps[-1]))
                rows.append([result.family.name, index + 1, len(aris), *figures])
        if not gaps:
            continue
        body = table(["graphs", "graph", "seeds", "median ARI", "worst ARI", "gap"], rows)
        over = sum(gap > LOTTERY_GAP for gap in gaps)
        verdict = f"Largest gap {max(gaps):.3f}; {over} of {len(gaps)} graphs exceed {LOTTERY_GAP}."
        yield f"Worst seed against the median: {method.label}", f"{body}\n\n{verdict}"
