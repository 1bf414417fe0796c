"""Measures how communities follow changing edges, as Markdown: `make bench-refresh`."""

from bench.command import new_parser, print_sections, run
from bench.refresh import index_cost, index_quality, previous


def main() -> None:
    print_sections(
        new_parser("refresh", __doc__),
        index_cost.index_speed,
        index_cost.index_scaling,
        index_quality.index_stillness,
        index_quality.index_growth,
        index_quality.index_events,
        previous.stillness,
        previous.growth,
        previous.events,
        previous.one_leaf,
        previous.hierarchy,
        previous.speed,
    )


if __name__ == "__main__":
    run("refresh", main)
