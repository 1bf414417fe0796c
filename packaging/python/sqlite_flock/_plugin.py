"""What the plugins for Datasette and sqlite-utils share."""

import sqlite3
import warnings

from sqlite_flock import load


def load_or_warn(conn: sqlite3.Connection) -> bool:
    """Return whether it loaded. The host calls this for each connection, and must keep working."""
    try:
        load(conn)
    except sqlite3.Error as error:
        warnings.warn(str(error), RuntimeWarning, stacklevel=2)
        return False
    return True
