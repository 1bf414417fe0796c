"""Tests of the installed wheel. check.sh runs them where APSW and sqlite-utils are installed."""

import sqlite3
import unittest
from pathlib import Path

import apsw
import sqlite_flock
import sqlite_utils

COUNT = "SELECT count(DISTINCT community) FROM flock_communities('VALUES (1, 2), (3, 4)')"


class ConnectionWithoutExtensions(sqlite3.Connection):
    """As on a Python built without --enable-loadable-sqlite-extensions."""

    def __getattribute__(self, name):
        if name in ("load_extension", "enable_load_extension"):
            raise AttributeError(name)
        return super().__getattribute__(name)


class ConnectionWithoutIgraph:
    def load_extension(self, path):
        raise sqlite3.OperationalError("libigraph.so.3: cannot open shared object file")


class PythonApi(unittest.TestCase):
    def connect(self, driver=sqlite3.connect):
        conn = driver(":memory:")
        self.addCleanup(conn.close)
        return conn

    def test_loads_into_sqlite3_and_apsw_in_turn(self):
        for driver in (sqlite3.connect, apsw.Connection):
            conn = self.connect(driver)
            sqlite_flock.load(conn)
            self.assertEqual(list(conn.execute(COUNT)), [(2,)])
            conn.close()

    def test_sets_ceilings_in_sqlite3_and_apsw(self):
        for driver, error in ((sqlite3.connect, sqlite3.Error), (apsw.Connection, apsw.Error)):
            conn = self.connect(driver)
            sqlite_flock.load(conn, max_igraph_edges=0, threads=1, max_memory_mb=9, progress=False)
            sqlite_flock.load(conn)
            self.assertEqual(list(conn.execute(COUNT)), [(2,)])
            with self.assertRaisesRegex(error, "at most 0"):
                conn.execute("SELECT * FROM flock_summary('VALUES (1, 2)', 'method=leiden')")
            conn.close()

    def test_refuses_a_second_copy_of_sqlite_while_the_first_uses_it(self):
        sqlite_flock.load(self.connect())
        with self.assertRaisesRegex(apsw.Error, "another copy of SQLite"):
            sqlite_flock.load(self.connect(apsw.Connection))

    def test_leaves_loading_forbidden_if_it_was(self):
        conn = self.connect()
        conn.enable_load_extension(False)
        sqlite_flock.load(conn)
        with self.assertRaisesRegex(sqlite3.OperationalError, "not authorized"):
            conn.load_extension(sqlite_flock.loadable_path())

    def test_leaves_loading_allowed_if_it_was(self):
        conn = self.connect()
        conn.enable_load_extension(True)
        sqlite_flock.load(conn)
        conn.load_extension(sqlite_flock.loadable_path())
        self.assertEqual(list(conn.execute(COUNT)), [(2,)])

    def test_the_loadable_path_is_a_file(self):
        self.assertTrue(Path(sqlite_flock.loadable_path()).is_file())

    def test_a_python_without_extensions_is_told_what_to_do(self):
        conn = sqlite3.connect(":memory:", factory=ConnectionWithoutExtensions)
        with self.assertRaisesRegex(sqlite3.NotSupportedError, "/usr/bin/python3.*apsw.*pyenv"):
            sqlite_flock.load(conn)

    def test_a_missing_library_is_named_with_its_package(self):
        with self.assertRaisesRegex(sqlite3.OperationalError, "libigraph.so.3.*libigraph3"):
            sqlite_flock.load(ConnectionWithoutIgraph())

    def test_something_other_than_a_connection_is_refused(self):
        with self.assertRaisesRegex(TypeError, "not str"):
            sqlite_flock.load("friends.db")

    def test_the_plugin_warns_where_it_cannot_load_and_leaves_its_host_working(self):
        conn = sqlite3.connect(":memory:", factory=ConnectionWithoutExtensions)
        with self.assertWarnsRegex(RuntimeWarning, "without support for extensions"):
            database = sqlite_utils.Database(conn)
        self.assertEqual(database.execute("SELECT 1").fetchall(), [(1,)])


if __name__ == "__main__":
    unittest.main()
