"""An index in a file: without the extension, through a dump, and in a process that is killed."""

import subprocess
import time
import unittest

from shell import LIBRARY, LOAD, ShellTest, run_shell

UPDATE = "INSERT INTO t(t) VALUES ('update');\n"
CHECK = "INSERT INTO t(t) VALUES ('integrity-check');\n"
OPEN = ".open app.db\n" + LOAD + "PRAGMA synchronous = OFF;\n"
CREATE = """
    CREATE TABLE e AS SELECT source, target, 1.0 / (3 + source) AS weight
      FROM flock_lfr('vertices=300');
    CREATE VIRTUAL TABLE t USING flock_index(e);
"""


class InAFile(ShellTest):
    def setUp(self):
        super().setUp()
        self.lines(OPEN + CREATE)

    def without_extension(self, script):
        result = run_shell(script, self.folder)
        self.assertEqual(result.stderr, "")
        return result.stdout.splitlines()

    def test_a_connection_without_the_extension_writes_edges_and_reads_the_answer(self):
        write = "REPLACE INTO e(rowid, source, target, weight) VALUES (1, 'new', 7, 1);"
        self.without_extension(f".open app.db\n.dbconfig defensive on\n{write}")
        self.lines(OPEN + UPDATE + CHECK)
        read = """.open app.db
            SELECT max(revision) FROM t_events JOIN t_members USING (community)
             WHERE vertex = 'new';
        """
        self.assertEqual(self.without_extension(read), ["2"])

    def test_a_restored_dump_goes_on_from_its_log(self):
        self.lines(OPEN + "DELETE FROM e WHERE rowid < 9; INSERT INTO e VALUES ('new', 7, 1);")
        self.without_extension(".open app.db\n.once dump.sql\n.dump\n.open copy.db\n.read dump.sql")
        go_on = UPDATE + CHECK + "SELECT * FROM t; SELECT * FROM t_events;"
        restored = self.lines(OPEN.replace("app", "copy") + go_on)
        self.assertEqual(restored, self.lines(OPEN + go_on))
        self.assertGreater(len(restored), 301)

    def test_an_index_in_an_attached_file_serves_as_a_membership(self):
        script = """ATTACH 'app.db' AS other; CREATE TABLE e(x); CREATE TABLE t_log(x);
            INSERT INTO other.e VALUES ('new', 7, 1); INSERT INTO other.t(t) VALUES ('update');
            SELECT count(*), flock_modularity('other.e', 'other.t') > 0.3 FROM other.t;"""
        self.assertEqual(self.lines(script), ["301|1"])

    def test_a_kill_at_any_moment_leaves_it_sound(self):
        churn = "UPDATE e SET target = abs(random()) % 300 WHERE random() % 50 = 0;\n" + UPDATE
        for step, journal in enumerate(["delete", "wal"] * 4):
            script = self.folder / "churn.sql"
            # A small cache makes each update write to the file long before it commits.
            script.write_text(
                f"PRAGMA cache_size = 1; PRAGMA journal_mode = {journal};\n"
                + (churn + "SELECT 'updated';\n") * 5000
            )
            command = ["sqlite3", "-bail", "app.db", f".load {LIBRARY}", ".read churn.sql"]
            with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE) as shell:
                started = [shell.stdout.readline() for _ in range(2)]
                time.sleep(0.003 * step)
                shell.kill()
            self.assertEqual((started[1], shell.returncode), (b"updated\n", -9))
            self.assertEqual(
                self.lines(OPEN + "PRAGMA integrity_check;" + CHECK + UPDATE + CHECK), ["ok"]
            )


if __name__ == "__main__":
    unittest.main()
