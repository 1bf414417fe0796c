"""The command `sqlite-flock`."""

from __future__ import annotations

import os
import sqlite3
import sys
from collections.abc import Sequence

from sqlite_flock._command.arguments import parse_arguments
from sqlite_flock._command.errors import CommandError
from sqlite_flock._command.inputs import open_inputs
from sqlite_flock._command.outputs import check_destination, produce, write


def main(argv: Sequence[str] | None = None) -> int:
    """Return 0, 1 for a failure, 130 for Ctrl-C or 141 for a closed pipe. Bad flags exit with 2."""
    arguments = parse_arguments(argv)
    try:
        check_destination(arguments)
        with open_inputs(arguments) as inputs:
            result = produce(inputs, arguments)
        write(result, arguments)
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes at exit.
        return 141
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except (CommandError, sqlite3.Error) as error:
        return _fail(str(error))
    except (MemoryError, OverflowError):
        return _fail("the input is too large for this machine, or for one value in SQLite")
    return 0


def _fail(message: str) -> int:
    print(f"sqlite-flock: {message}", file=sys.stderr)
    return 1
