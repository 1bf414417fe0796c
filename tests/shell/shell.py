"""Runs scripts in the sqlite3 shell, in a folder that looks like a built clone."""

import contextlib
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = Path(os.environ.get("FLOCK_LIBRARY", ROOT / "build" / "flock.so")).resolve()
LOAD = ".load build/flock\n"
IMPORT_KARATE = ".import --csv examples/karate.csv karate\n"


@contextlib.contextmanager
def new_clone():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for part in ("examples", "sql"):
            shutil.copytree(ROOT / part, folder / part)
        (folder / "build").mkdir()
        (folder / "build" / LIBRARY.name).symlink_to(LIBRARY)
        yield folder


def run_shell(script, folder):
    """Stops at the first error."""
    return subprocess.run(
        ["sqlite3", "-batch", "-bail", "-init", os.devnull, ":memory:"],
        input=script + "\n",
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        errors="backslashreplace",
        timeout=300,
    )


def has_maths():
    """Some builds of SQLite leave out ln, sqrt and the like."""
    return run_shell("SELECT ln(1);", ROOT).returncode == 0


class ShellTest(unittest.TestCase):
    """Each script gets a new shell, with the extension loaded and `karate` imported."""

    maxDiff = None

    def setUp(self):
        stack = contextlib.ExitStack()
        self.addCleanup(stack.close)
        self.folder = stack.enter_context(new_clone())

    def attempt(self, script):
        return run_shell(LOAD + IMPORT_KARATE + script, self.folder)

    def lines(self, script):
        """The output of a script that must run without an error or a warning."""
        result = self.attempt(script)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout.splitlines()

    def rows(self, script):
        return [line.split("|") for line in self.lines(script)]
