"""The recipes that write save all or nothing, in a shell that goes on after an error."""

import contextlib
import re
import shutil
import sqlite3
import subprocess
import threading
import unittest

from shell import IMPORT_KARATE, LOAD, ROOT, ShellTest, run_shell

TABLES = {
    "save": "communities",
    "refresh": "communities",
    "graphrag": "community_tree",
    "project": "projection",
}

INPUT = """
CREATE TABLE edges AS SELECT * FROM karate;
CREATE VIEW memberships(person, item) AS SELECT target, source FROM edges;
"""

# One vertex leaves, and so many come that each table needs more pages.
CHANGE = """
DELETE FROM edges WHERE '12' IN (source, target);
INSERT INTO edges SELECT 'g' || (value / 4), 'n' || value FROM generate_series(1, 500);
"""


class Saving(ShellTest):
    def prepare(self, recipe, journal="delete"):
        """A database with the recipe's table, which is out of date. Gives its content."""
        for path in self.folder.glob("data.db*"):
            path.unlink()
        script = f"PRAGMA journal_mode = {journal};\n{IMPORT_KARATE}{INPUT}"
        result = self.shell(f"{script}.read sql/{recipe}.sql\n{CHANGE}VACUUM;")
        self.assertEqual(result.stderr, "")
        return self.content()

    def shell(self, script):
        return run_shell(f".open data.db\n{LOAD}.bail off\n{script}", self.folder)

    def connect(self):
        db = sqlite3.connect(self.folder / "data.db", isolation_level=None, check_same_thread=False)
        return contextlib.closing(db)

    def content(self):
        with self.connect() as db:
            return [line for line in db.iterdump() if "edges" not in line]

    def assert_refused(self, recipe, before, prelude="", cause=""):
        """It gives an error, shows no result, changes nothing and leaves no transaction open."""
        result = self.shell(f"{prelude}.print begin\n.read sql/{recipe}.sql\nBEGIN;")
        self.assertIn(cause, result.stderr)
        self.assertIn("nothing was saved", result.stderr)
        self.assertNotIn("within a transaction", result.stderr)
        self.assertEqual(result.stdout.split("begin\n")[1], "")
        self.assertEqual(self.content(), before)

    def test_every_recipe_that_makes_a_lasting_table_is_tried_here(self):
        recipes = (ROOT / "sql").rglob("*.sql")
        makers = {path.stem for path in recipes if re.search("(?m)^CREATE TABLE", path.read_text())}
        self.assertEqual(makers, set(TABLES))

    def test_a_database_that_fills_up_at_any_page_keeps_the_old_table_or_gets_the_new(self):
        for recipe in TABLES:
            with self.subTest(recipe=recipe):
                before = self.prepare(recipe)
                pages = int(self.shell("PRAGMA page_count;").stdout)
                self.assert_refused(recipe, before, f"PRAGMA max_page_count = {pages};\n", "full")
                while self.content() == before:
                    pages += 1
                    self.assertLess(pages, 99)
                    limited = self.shell(
                        f"PRAGMA max_page_count = {pages};\n.read sql/{recipe}.sql"
                    )
                self.assertEqual(limited.stderr, "")

    @unittest.skipUnless(shutil.which("prlimit"), "needs util-linux")
    def test_a_write_that_the_system_refuses_keeps_the_old_table(self):
        """SQLite then ends the transaction by itself, in the middle of the recipe."""
        for recipe in TABLES:
            for journal in ("delete", "wal"):
                with self.subTest(recipe=recipe, journal=journal):
                    before = self.prepare(recipe, journal)
                    script = f"{LOAD}PRAGMA cache_size = 1;\n.read sql/{recipe}.sql\n"
                    for kilobytes in range(4, 400, 4):
                        limited = f"trap '' XFSZ; prlimit --fsize={kilobytes << 10} sqlite3 data.db"
                        result = subprocess.run(
                            limited,
                            shell=True,
                            input=script.encode(),
                            cwd=self.folder,
                            capture_output=True,
                        )
                        if self.content() != before:
                            break
                        self.assertEqual((result.returncode, result.stdout), (1, b""))
                    self.assertGreater(kilobytes, 4)
                    self.assertEqual(result.stderr, b"")

    def test_no_room_for_temporary_tables_keeps_the_old_table(self):
        for recipe in TABLES:
            before = self.prepare(recipe)
            for pages in range(1, 4):
                with self.subTest(recipe=recipe, pages=pages):
                    limit = f"PRAGMA temp.max_page_count = {pages};\n"
                    self.assertIn("full", self.shell(f"{limit}.read sql/{recipe}.sql").stderr)
                    self.assertEqual(self.content(), before)

    def test_input_that_cannot_be_read_keeps_the_old_table(self):
        for recipe in TABLES:
            with self.subTest(recipe=recipe):
                self.assert_refused(recipe, self.prepare(recipe), "DROP TABLE edges;\n", "edges")

    def test_another_connections_lock_keeps_the_old_table(self):
        for recipe in TABLES:
            for begin in ("BEGIN", "BEGIN IMMEDIATE"):
                with self.subTest(recipe=recipe, begin=begin):
                    before = self.prepare(recipe)
                    with self.connect() as other:
                        other.executescript(f"{begin}; SELECT count(*) FROM edges")
                        self.assert_refused(recipe, before, cause="locked")

    def test_a_trigger_that_objects_to_any_step_of_a_refresh_undoes_the_others(self):
        for event in ("AFTER INSERT", "BEFORE UPDATE", "BEFORE DELETE"):
            for action in ("FAIL", "ABORT", "ROLLBACK"):
                with self.subTest(event=event, action=action):
                    trigger = (
                        f"CREATE TEMP TRIGGER objects {event} ON communities\n"
                        f"BEGIN SELECT raise({action}, 'objection'); END;\n"
                    )
                    self.assert_refused("refresh", self.prepare("refresh"), trigger, "objection")

    def test_within_a_transaction_they_leave_the_decision_to_its_owner(self):
        for recipe in TABLES:
            with self.subTest(recipe=recipe):
                before = self.prepare(recipe)
                for end in ("ROLLBACK", "COMMIT"):
                    self.assertEqual(
                        self.shell(f"BEGIN;\n.read sql/{recipe}.sql\n{end};").stderr, ""
                    )
                    self.assertEqual(self.content() == before, end == "ROLLBACK")

    def test_another_connection_can_commit_during_the_detection_of_a_refresh(self):
        self.prepare("refresh", "wal")
        # The shell's edit() runs a command, here as the first edge is read.
        (self.folder / "commit.sh").write_text("sqlite3 data.db 'INSERT INTO karate VALUES (1, 1)'")
        result = self.shell(
            ".timeout 60000\nCREATE TEMP VIEW edges AS SELECT * FROM main.edges\n"
            " WHERE rowid > 1 OR edit('x', 'sh commit.sh') = 'x';\n.read sql/refresh.sql\n"
            "SELECT count(*) > 500, (SELECT count(*) > 78 FROM karate) FROM communities;"
        )
        self.assertEqual((result.stderr, result.stdout.splitlines()[-1]), ("", "1|1"))

    def test_they_wait_for_another_writer_in_wal_mode(self):
        for recipe, table in TABLES.items():
            for first_run in (False, True):
                with self.subTest(recipe=recipe, first_run=first_run):
                    self.prepare(recipe, "wal")
                    with self.connect() as other:
                        if first_run:
                            other.execute(f"DROP TABLE {table}")
                        other.executescript("BEGIN IMMEDIATE; INSERT INTO karate VALUES (1, 1)")
                        commit = threading.Timer(0.3, other.execute, ["COMMIT"])
                        commit.start()
                        result = self.shell(f".timeout 60000\n.read sql/{recipe}.sql")
                        commit.join()
                        (rows,) = other.execute(f"SELECT count(*) FROM {table}").fetchone()
                    self.assertEqual(result.stderr, "")
                    self.assertGreater(rows, 100)


if __name__ == "__main__":
    unittest.main()
