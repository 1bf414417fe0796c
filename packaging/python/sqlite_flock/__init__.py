"""Community detection for SQLite.

`load(conn)` and `connect(path)` give a connection the flock_ functions. `communities(graph)` needs
no SQL.
"""

from sqlite_flock._communities import communities
from sqlite_flock._loading import _configure as _configure
from sqlite_flock._loading import connect, load, loadable_path

__all__ = ["communities", "connect", "load", "loadable_path"]
