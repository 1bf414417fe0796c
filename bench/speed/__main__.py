"""Times whole SQL queries beside their peers, and prints the medians as Markdown."""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
from pathlib import Path

from bench.text import positive

ROOT = Path(__file__).resolve().parents[2]
PASSED_ON = ("data", "graphs", "threads", "repeats")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run.sh speed", description=__doc__)
    add = parser.add_argument
    add("build", type=Path, help="the folder that holds flock.so and speed_bench")
    add("--data", type=Path, help="a folder of networks")
    add("--graphs", metavar="REGEX", help="only graphs whose names match")
    add("--threads", type=positive, help="for the extension and for PLM (all cores)")
    add("--repeats", type=positive, help="runs in a median (1 to 41, by the graph's size)")
    add("--commit", help="also time a build of this commit, branch or tag")
    return parser.parse_args()


def build_commit(commit: str, build: Path) -> Path:
    """Returns the commit's library. It stays in the build folder for the next run."""
    git = ["git", "-C", str(ROOT)]
    name = subprocess.check_output(
        [*git, "rev-parse", "--verify", f"{commit}^{{commit}}"], text=True
    ).strip()
    source = build.resolve() / "commits" / name
    library = source / "build" / "flock.so"
    if not library.exists():
        source.mkdir(parents=True, exist_ok=True)
        archive = subprocess.check_output([*git, "archive", name])
        subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
        subprocess.run(["make", "-C", source, "BUILD=build"], stdout=sys.stderr, check=True)
    return library


def main() -> None:
    arguments = parse_arguments()
    command = [str(arguments.build / "speed_bench"), "--python", sys.executable]
    for option in PASSED_ON:
        if (value := getattr(arguments, option)) is not None:
            command += [f"--{option}", str(value)]
    if arguments.commit:
        try:
            command += ["--library", str(build_commit(arguments.commit, arguments.build))]
        except subprocess.CalledProcessError:
            sys.exit(f"cannot build the commit {arguments.commit}")
    os.execv(command[0], command)


if __name__ == "__main__":
    main()
