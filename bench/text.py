"""What the benchmarks print: Markdown on stdout and progress on stderr."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable, Sequence


def table(header: Sequence[str], rows: Iterable[Sequence[object]], labels: int = 1) -> str:
    """A Markdown table that also lines up in a terminal. The first `labels` columns align left."""
    cells = [[str(cell) for cell in row] for row in [header, *rows]]
    widths = [max(3, *(len(row[column]) for row in cells)) for column in range(len(header))]
    rule = ["-" * w if column < labels else "-" * (w - 1) + ":" for column, w in enumerate(widths)]

    def line(row: Sequence[str]) -> str:
        padded = (
            cell.ljust(width) if column < labels else cell.rjust(width)
            for column, (cell, width) in enumerate(zip(row, widths))
        )
        return "| " + " | ".join(padded) + " |"

    return "\n".join(line(row) for row in [cells[0], rule, *cells[1:]])


def at_least(value: float, goal: float, form: str = ".3f") -> str:
    """A cell with a figure and its goal."""
    return f"{value:{form}} ({'goal' if value >= goal else 'MISSES'} ≥ {goal:{form}})"


def at_most(value: float, goal: float, form: str = ".3f") -> str:
    return f"{value:{form}} ({'goal' if value <= goal else 'MISSES'} ≤ {goal:{form}})"


def progress(done: int, total: int, doing: str) -> None:
    """One line that is overwritten on a terminal, and a line each time elsewhere."""
    line = f"[{done + 1}/{total}] {doing}"
    print(f"\r\033[K{line}" if sys.stderr.isatty() else f"{line}\n", end="", file=sys.stderr)
    sys.stderr.flush()


def clear_progress() -> None:
    if sys.stderr.isatty():
        print("\r\033[K", end="", file=sys.stderr, flush=True)


def positive(text: str) -> int:
    """An argparse type for counts."""
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)
