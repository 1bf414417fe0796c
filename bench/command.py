"""What the commands of bench/run.sh share: their first options, their sections and their errors."""

from __future__ import annotations

import argparse
import re
import sqlite3
import sys
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from bench.graphs import Loader
from bench.network import Network
from bench.text import clear_progress, positive, progress

# Gives Markdown, or nothing if its graphs are missing. Its docstring is the heading.
Section = Callable[[argparse.Namespace], str]


def new_parser(name: str, description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=f"bench/run.sh {name}", description=description)
    add = parser.add_argument
    add("build", type=Path, help="the folder that holds flock.so")
    add("--data", type=Path, help="a folder with real/, field/ and lfr/; see docs/development.md")
    add("--repeats", type=positive, default=5, help="graphs, or else seeds, in a mean (5)")
    return parser


def networks(
    arguments: argparse.Namespace, loaders: Mapping[str, Loader]
) -> Iterator[tuple[str, Network]]:
    for done, (name, loader) in enumerate(loaders.items()):
        progress(done, len(loaders), name)
        yield name, Network(arguments.build, loader)
    clear_progress()


def print_sections(parser: argparse.ArgumentParser, *sections: Section) -> None:
    names = [section.__name__ for section in sections]
    parser.add_argument("--only", nargs="+", choices=names, default=names, help="these sections")
    arguments = parser.parse_args()
    if arguments.data and not arguments.data.is_dir():
        raise ValueError(f"{arguments.data} is no folder")
    for section in sections:
        if section.__name__ in arguments.only:
            body = section(arguments) or "This needs graphs from DATA=FOLDER."
            print(f"## {(section.__doc__ or '').removesuffix('.')}\n\n{body}\n", flush=True)


def run(name: str, main: Callable[[], None]) -> None:
    try:
        main()
    except (ValueError, OSError, re.error, sqlite3.Error) as error:
        clear_progress()
        sys.exit(f"bench-{name}: {error}")
