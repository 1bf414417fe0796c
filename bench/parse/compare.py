"""Times flock_parse against the shell's .import, each filling a table in memory from one file.

Usage: python3 bench/parse/compare.py [LINES [LIBRARY]]
"""

import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass
class Kind:
    name: str
    header: str
    line: str  # An SQL expression of the ends `a` and `b` and the line's number `value`.
    import_mode: str


KINDS = [
    Kind("Integers and tabs", "source\ttarget", "a || char(9) || b", "tabs"),
    Kind(
        "Names, commas and weights",
        "source,target,weight",
        "'user' || a || ',user' || b || ',' || ((1 + value % 97) / 10.0)",
        "csv",
    ),
]


def run_shell(*commands: str) -> tuple[float, float]:
    """The processor seconds and the peak megabytes of one run of the shell."""
    shell = subprocess.Popen(["sqlite3", "-bail", "-init", os.devnull, ":memory:", *commands])
    _, status, usage = os.wait4(shell.pid, 0)
    if status != 0:
        sys.exit(f"The shell failed on {commands}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def write_file(path: Path, kind: Kind, lines: int) -> None:
    """Both ends are scattered over a tenth as many vertices, which is the worst case for caches."""
    vertices = max(lines // 10, 1)
    run_shell(
        f".output {path}",
        f"SELECT '{kind.header}'",
        f"""SELECT {kind.line} FROM (
              SELECT value, value * 48271 % 2147483647 % {vertices} AS a,
                     value * 742938285 % 2147483647 % {vertices} AS b
                FROM generate_series(1, {lines}))""",
    )


def main(lines: int, library: str) -> None:
    print("| File | MB | Time / `.import`'s | Seconds | Peak MB | `.import`'s peak MB |")
    print("|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "edges"
        for kind in KINDS:
            write_file(path, kind, lines)
            peer_seconds, peer_peak = run_shell(f".mode {kind.import_mode}", f".import {path} e")
            seconds, peak = run_shell(
                f".load {library}",
                f"CREATE TABLE e AS SELECT * FROM flock_parse(readfile('{path}'))",
            )
            print(
                f"| {kind.name} | {path.stat().st_size / 2**20:.0f} | {seconds / peer_seconds:.2f} "
                f"| {seconds:.1f} | {peak:.0f} | {peer_peak:.0f} |"
            )


if __name__ == "__main__":
    main(
        int(sys.argv[1]) if len(sys.argv) > 1 else 10_000_000,
        sys.argv[2] if len(sys.argv) > 2 else str(ROOT / "build" / "flock"),
    )
