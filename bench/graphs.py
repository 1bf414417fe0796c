"""The benchmarks' graphs. A loader fills edges(source, target) and truth(vertex, label)."""

from __future__ import annotations

import csv
import gzip
import itertools
import re
import sqlite3
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

Loader = Callable[[sqlite3.Connection], None]


@dataclass(frozen=True)
class Family:
    """Graphs whose scores are averaged in one row."""

    name: str
    graphs: list[Loader]
    measure: str = "ari"  # The field of a score that the row shows.
    mu: float | None = None  # Of LFR graphs.

    @property
    def is_real(self) -> bool:
        return self.name.startswith("real/")

    @property
    def kind(self) -> str | None:
        """Of a graph in field/KIND/NAME."""
        return self.name.split("/")[1] if self.name.startswith("field/") else None


# By the number of vertices: flock_lfr's options, and the values of mu.
LFR_SETTINGS = {
    1000: ("degree=10, max_degree=50", (0.1, 0.2, 0.3, 0.4, 0.5, 0.6)),
    20000: ("degree=15, max_degree=100, min_size=20, max_size=500", (0.6,)),
    100000: ("degree=20, max_degree=200, min_size=20, max_size=1000", (0.4,)),
}
PLANTED_SIZES = {
    "4x200": "200,200,200,200",
    "4x2000": "2000,2000,2000,2000",
    "unbalanced": "800,400,200,100",
}
RING_CLIQUES = 200
SMALL_LFR = 1000


def generate(function: str, options: str, db: sqlite3.Connection) -> None:
    db.execute(f"CREATE TABLE edges AS SELECT * FROM {function}(?)", (options,))
    for end in ("source", "target"):
        db.execute(f"INSERT OR IGNORE INTO truth SELECT {end}, {end}_group FROM edges")


def lfr(vertices: int, mu: float, seed: int) -> Loader:
    options = f"vertices={vertices}, mu={mu}, {LFR_SETTINGS[vertices][0]}, seed={seed}"
    return partial(generate, "flock_lfr", options)


def planted(name: str, seed: int) -> Loader:
    options = f"sizes='{PLANTED_SIZES[name]}', degree=10, p_in=0.66, seed={seed}"
    return partial(generate, "flock_planted", options)


def listed(edges: Iterable[tuple[int, int]], groups: Iterable[int] = ()) -> Loader:
    """The groups are those of the vertices from 0."""
    edge_rows, truth_rows = list(edges), list(enumerate(groups))

    def fill(db: sqlite3.Connection) -> None:
        db.execute("CREATE TABLE edges(source INTEGER, target INTEGER)")
        db.executemany("INSERT INTO edges VALUES (?, ?)", edge_rows)
        db.executemany("INSERT INTO truth VALUES (?, ?)", truth_rows)

    return fill


def ring_of_cliques(size: int) -> Loader:
    vertices = RING_CLIQUES * size
    edges: list[tuple[int, int]] = []
    for first in range(0, vertices, size):
        members = range(first, first + size)
        edges += [*itertools.combinations(members, 2), (members[-1], members.stop % vertices)]
    return listed(edges, (vertex // size for vertex in range(vertices)))


def csv_rows(path: Path) -> Iterator[list[str]]:
    """The rows of a file or of its gzipped twin, header first. None if neither exists."""
    for candidate, opener in ((path, open), (path.with_suffix(".csv.gz"), gzip.open)):
        if candidate.exists():
            with opener(candidate, "rt", encoding="utf-8", newline="") as file:
                yield from csv.reader(file)
            return


def names_as_numbers(db: sqlite3.Connection) -> None:
    """Gives ids that are not integers negative ones, in the same order."""
    query = "SELECT {0} FROM edges WHERE typeof({0}) <> 'integer'"
    names = db.execute(f"{query.format('source')} UNION {query.format('target')} ORDER BY 1")
    numbers = {name: -place for place, (name,) in enumerate(reversed(names.fetchall()), 1)}
    if numbers:
        db.create_function("number", 1, lambda name: numbers.get(name, name))
        db.execute("UPDATE edges SET source = number(source), target = number(target)")
        db.execute("UPDATE truth SET vertex = number(vertex)")


def import_folder(folder: Path, db: sqlite3.Connection) -> None:
    rows = csv_rows(folder / "edges.csv")
    header = next(rows, None)
    if header not in (["source", "target"], ["source", "target", "weight"]):
        raise ValueError(f"{folder} needs an edges.csv with the header source,target[,weight]")
    db.execute(f"CREATE TABLE edges({', '.join(f'{name} INTEGER' for name in header)})")
    db.executemany(f"INSERT INTO edges VALUES ({', '.join('?' * len(header))})", rows)
    labels = itertools.islice(csv_rows(folder / "truth.csv"), 1, None)
    db.executemany("INSERT INTO truth VALUES (?, ?)", labels)
    names_as_numbers(db)


def stored(folder: Path) -> Loader:
    return partial(import_folder, folder)


def lfr_measure(vertices: int) -> str:
    """Small LFR graphs are scored by NMI, as in the paper."""
    return "nmi" if vertices <= SMALL_LFR else "ari"


def generated_families(count: int, large_count: int) -> Iterator[Family]:
    for vertices, (_, mixings) in LFR_SETTINGS.items():
        seeds = range(1, 1 + (count if vertices <= SMALL_LFR else large_count))
        for mu in mixings:
            graphs = [lfr(vertices, mu, seed) for seed in seeds]
            yield Family(f"lfr-{vertices}-mu{mu}", graphs, lfr_measure(vertices), mu)
    for name in PLANTED_SIZES:
        yield Family(f"planted-{name}", [planted(name, n + 1) for n in range(count)])
    for size in (3, 4, 5):
        yield Family(f"ring-of-{size}-cliques", [ring_of_cliques(size)], "communities")


def stored_families(data: Path, count: int) -> Iterator[Family]:
    """The folders lfr/nN-muMU-K, real/NAME and field/KIND/NAME."""
    reference: dict[tuple[int, float], list[Loader]] = defaultdict(list)
    for folder in sorted(data.glob("lfr/*")):
        if match := re.fullmatch(r"n(\d+)-mu([\d.]+)-\d+", folder.name):
            reference[int(match[1]), float(match[2])].append(stored(folder))
    for (vertices, mu), graphs in sorted(reference.items()):
        yield Family(f"data/lfr-{vertices}-mu{mu}", graphs[:count], lfr_measure(vertices), mu)
    for folder in [*sorted(data.glob("real/*")), *sorted(data.glob("field/*/*"))]:
        if folder.is_dir():
            yield Family(folder.relative_to(data).as_posix(), [stored(folder)])


def field_graphs(data: Path | None, *kinds: str) -> dict[str, Loader]:
    """By KIND/NAME. There are none without a data folder."""
    if data is None:
        return {}
    folders = (folder for kind in kinds for folder in sorted(data.glob(f"field/{kind}/*")))
    return {f"{f.parent.name}/{f.name}": stored(f) for f in folders if f.is_dir()}


def real_graphs(data: Path | None, *names: str) -> dict[str, Loader]:
    """Those of the named networks that the data folder has."""
    if data is None:
        return {}
    return {name: stored(folder) for name in names if (folder := data / "real" / name).is_dir()}
