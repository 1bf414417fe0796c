"""What each release answered, kept in tests/released/VERSION/.

Those files are scripts for the shell, in which lines that start with `-->` hold what the statement
before them printed. They name only what the release had, so adding to the interface never disturbs
them. A script finds copies of the databases beside it, which that release wrote. To record a new
release, write its scripts and run, with that release's library:

    FLOCK_LIBRARY=build/flock.so python3 tests/shell/released.py tests/released/VERSION/*.sql
"""

import shutil
import sys
from pathlib import Path

from shell import IMPORT_KARATE, LOAD, new_clone, run_shell

ANSWER = "--> "
END_MARK = "-- end of statement --"


def replay(path):
    """The script with the answers that the library gives now. Raises RuntimeError at an error."""
    script = path.read_text(encoding="utf-8")
    statements = [""]
    for line in script.splitlines(keepends=True):
        if not line.startswith(ANSWER):
            statements[-1] += line
            if line.startswith(".") or line.endswith(";\n"):
                statements.append("")
    marked = "".join(f"{statement}.print {END_MARK}\n" for statement in statements)
    with new_clone() as folder:
        for database in path.parent.glob("*.db"):
            shutil.copy(database, folder)
        result = run_shell(LOAD + IMPORT_KARATE + marked, folder)
    if result.returncode != 0:
        raise RuntimeError(result.stderr)
    return "".join(
        statement + "".join(f"{ANSWER}{line}\n" for line in printed.splitlines())
        for statement, printed in zip(statements, result.stdout.split(END_MARK + "\n"))
    )


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:]):
        path.write_text(replay(path), encoding="utf-8")
