"""Scores community methods on graphs with known groups and on real networks, as Markdown."""

from __future__ import annotations

import argparse
import math
import re
from pathlib import Path

from bench.command import new_parser, run
from bench.graphs import Family, generated_families, stored_families
from bench.network import Network
from bench.quality.cache import peer_outcome
from bench.quality.embeddings import topic_table
from bench.quality.generator import compare_with_reference
from bench.quality.goals import goal_table
from bench.quality.report import every_score, lottery_sections, quality_sections
from bench.quality.result import Result
from bench.quality.scoring import (
    BEST_LEIDEN,
    DEFAULT,
    EDGE_LIMITS,
    INFOMAP_2,
    LEIDEN,
    METHODS,
    REFINED,
    Method,
    evaluate,
)
from bench.text import clear_progress, progress

LOTTERY_SEEDS = 20
LOTTERY_MU = 0.5
SKIP_RULE = ", ".join(f"{name} above {edges:,}" for name, edges in EDGE_LIMITS.items()) + " edges"
USUAL_METHODS = [DEFAULT, LEIDEN, BEST_LEIDEN, INFOMAP_2]


def parse_arguments() -> argparse.Namespace:
    parser = new_parser("quality", __doc__)
    add = parser.add_argument
    names = ", ".join([*METHODS, BEST_LEIDEN.label, INFOMAP_2.label])
    add("--graphs", metavar="REGEX", default="", help="only graphs whose names match")
    add("--exclude", metavar="REGEX", help="no graphs whose names match")
    add("--methods", nargs="+", metavar="METHOD", help=f"{names}, or options such as min_size=5")
    add("--cache", type=Path, help="the folder for the peers' results (BUILD/bench-cache)")
    add("--detail", action="store_true", help="also print every measure of every method")
    add("--no-skip", action="store_true", help=f"also run {SKIP_RULE}")
    add("--list", action="store_true", help="name the graphs and stop")
    add("--generator", action="store_true", help="compare flock_lfr with the LFR graphs in DATA")
    add("--embeddings", action="store_true", help="only the topics of the vectors in DATA")
    add(
        "--lottery",
        action="store_true",
        help=f"compare the worst of {LOTTERY_SEEDS} seeds with their median, "
        f"on each LFR graph up to mu {LOTTERY_MU}",
    )
    return parser.parse_args()


def choose_families(arguments: argparse.Namespace) -> list[Family]:
    large_count = arguments.repeats if arguments.generator or arguments.lottery else 1
    families = list(generated_families(arguments.repeats, large_count))
    if arguments.data:
        stored = list(stored_families(arguments.data, arguments.repeats))
        if not stored:
            raise ValueError(f"{arguments.data} has no graphs in real/, field/ or lfr/")
        families += stored
    chosen = [
        family
        for family in families
        if re.search(arguments.graphs, family.name)
        and not (arguments.exclude and re.search(arguments.exclude, family.name))
        and not (arguments.lottery and (family.mu is None or family.mu > LOTTERY_MU))
    ]
    if not chosen:
        raise ValueError("no graph matches; --list without a filter names them")
    return chosen


def measure(family: Family, methods: list[Method], arguments: argparse.Namespace) -> Result:
    count = (
        LOTTERY_SEEDS if arguments.lottery else math.ceil(arguments.repeats / len(family.graphs))
    )
    cache = arguments.cache or arguments.build / "bench-cache"
    if family.is_real and not arguments.methods:
        methods = [*methods, REFINED]
    result = Result(family)
    for index, loader in enumerate(family.graphs):
        network = Network(arguments.build, loader)
        if index == 0:
            result.edges = network.edges
        seeds = range(index * count + 1, (index + 1) * count + 1)
        for method in methods:
            if method.is_slow_on(result.edges) and not arguments.no_skip:
                continue
            if method == BEST_LEIDEN and not network.known.any():
                continue
            result.outcomes.setdefault(method, []).append(
                peer_outcome(cache, network, method, seeds, family.measure)
                if method.is_peer
                else evaluate(network, method, seeds, family.measure)
            )
    return result


def main() -> None:
    arguments = parse_arguments()
    if arguments.embeddings:
        print(topic_table(arguments) or "This needs vectors from DATA=FOLDER.")
        return
    families = choose_families(arguments)
    if arguments.list:
        print(*(family.name for family in families), sep="\n")
        return
    if arguments.generator:
        print(compare_with_reference(arguments.build, families))
        return
    methods = [Method(label) for label in dict.fromkeys(arguments.methods or [])]
    methods = methods or ([DEFAULT] if arguments.lottery else USUAL_METHODS)
    results = []
    for done, family in enumerate(families):
        progress(done, len(families), family.name)
        results.append(measure(family, methods, arguments))
    clear_progress()
    sections = list((lottery_sections if arguments.lottery else quality_sections)(results, methods))
    if not arguments.lottery and (goals := goal_table(results)):
        sections.append(("Goals of the default method", goals))
    if not (arguments.lottery or arguments.methods) and (topics := topic_table(arguments)):
        sections.append(("From vectors to topics", topics))
    if arguments.detail:
        sections.append(("Every measure", every_score(results)))
    for title, body in sections:
        print(f"## {title}\n\n{body}\n")
    if not arguments.no_skip and any(m.is_slow_on(r.edges) for m in methods for r in results):
        print(f"Skipped as slow: {SKIP_RULE}. --no-skip runs them.")


if __name__ == "__main__":
    run("quality", main)
