"""flock_check's doubts, as the other functions print and log them."""

import os
import pty
import subprocess
import unittest

from shell import LOAD, ShellTest

DOUBTFUL = """
CREATE TABLE e(user_id, item_id, rating);
INSERT INTO e VALUES (1, 2, 5), (2, 1, 3), (4, 3, 0);
CREATE TEMP VIEW named AS SELECT user_id AS source, item_id AS target, rating FROM e;
"""
ENDS = "source=user_id, target=item_id"


def count_from(function, options=ENDS):
    return f"SELECT count(*) FROM {function}('e', '{options}');\n"


class Warnings(ShellTest):
    def expected(self, function):
        messages = self.lines(f"{DOUBTFUL}SELECT message FROM flock_check('e', '{ENDS}');")
        self.assertEqual(len(messages), 2)
        return [f"{function}: warning: {message}" for message in messages]

    def on_terminal(self, script):
        """The lines on stderr."""
        screen, shell_side = pty.openpty()
        with open(screen, "rb", buffering=0) as terminal, open(shell_side, "wb") as stderr:
            subprocess.run(
                ["sqlite3", "-batch", "-bail", "-init", os.devnull],
                input=(LOAD + DOUBTFUL + script).encode(),
                cwd=self.folder,
                stdout=subprocess.DEVNULL,
                stderr=stderr,
                check=True,
            )
            os.write(shell_side, b"end")
            shown = b""
            while not shown.endswith(b"end"):
                shown += terminal.read(4096)
        return shown.decode().splitlines()[:-1]

    def test_a_terminal_shows_each_once(self):
        script = count_from("flock_communities") + count_from("flock_summary", ENDS + ", seed=2")
        self.assertEqual(self.on_terminal(script), self.expected("flock_communities"))

    def test_another_graph_gets_its_own(self):
        script = count_from("flock_rounds") + "SELECT * FROM flock_rounds('SELECT * FROM named');"
        expected = self.expected("flock_rounds")
        self.assertEqual(self.on_terminal(script), [*expected, expected[-1]])

    def test_a_terminal_stays_quiet_for_the_check_the_fix_and_no_progress(self):
        script = (
            count_from("flock_check")
            + count_from("flock_summary", ENDS + ", bipartite=true, weight=rating")
            + count_from("flock_summary", ENDS + ", progress=false")
        )
        self.assertEqual(self.on_terminal(script), [])

    def test_without_a_terminal_the_log_alone_gets_them_whole(self):
        script = ".log log.txt\n" + count_from("flock_communities") * 2 + ".log off"
        self.assertEqual(self.lines(DOUBTFUL + script), ["4", "4"])
        pieces = (self.folder / "log.txt").read_text().splitlines()
        self.assertEqual({piece[:5] for piece in pieces}, {"(28) "})
        self.assertEqual(
            " ".join(piece[5:] for piece in pieces), " ".join(self.expected("flock_communities"))
        )

    def test_a_graph_that_stays_whole_is_said_to(self):
        star = "SELECT source, target FROM karate WHERE source + 0 = 1"
        for options, expected in (("", True), ("communities=1", False), ("max_size=5", False)):
            query = f"SELECT count(*) FROM flock_communities('{star}', '{options}');"
            self.lines(f".log log.txt\n{query}\n.log off")
            log = (self.folder / "log.txt").read_text()
            self.assertEqual("the graph is one community" in log, expected, options)

    def test_a_file_tells_what_it_skipped_or_guessed(self):
        cases = {
            "from,to/a,b//b,c": "",
            "a,b/b,c/# end": "1 line is no edge and was skipped: line 3, '# end'",
            "Calls/from,to,weight/---/a,b,1/from,to,weight/,,4/b,c,2/Total,,3": (
                "5 lines are no edges and were skipped; the first is line 1, 'Calls', "
                "and the last line 8, 'Total,,3'"
            ),
            "Our club/*Vertices 2": "line 1, 'Our club'",
            "user,zed/ann,bo/bo,cy": "line 1, 'user,zed'",
            "1 2/1 2/2 1": "2 of 3 rows repeat an edge",
            "# u v weight/1 2/2 3/3 4 0.5": "2 of 3 edges have no weight",
            "a,b,c/b,c,a/c,a,b": "the ends were guessed",
            "book,user,item/1,1,2/2,1,3": "the ends were guessed",
            "from,to/1,2,5/2,3,6": "the first field was taken for a row's name",
            "2025-01-14 1 6/2025-01-15 6 7": "the ends were guessed",
            "0.3 27 8/0.8 7 20": "the ends were guessed",
            "id,name,boss/1,a,7/2,b,8/3,c,1": "the ends were guessed",
            "id,user,item/1,1,7/2,1,8": "",
            "a,b,2020/b,c,2021": "looks like years or times",
            "from,to/,a/a,b": "",
            "from,to/a,b/,c/,d": "rows such as line 4 have no source",
            "from,to,linked/a,b,true/b,c,false": "rows in which it is false are edges too",
            '[{"u":1,"v":2,"weight_a":2,"weight_b":3}]': "'weight_a' is not read",
        }
        for text, expected in cases.items():
            query = f"SELECT * FROM flock_parse(replace('{text}', '/', char(10)));"
            self.lines(f".log log.txt\n{query}\n.log off")
            log = (self.folder / "log.txt").read_text()
            self.assertIn(expected, log, text)
            self.assertEqual(bool(log), bool(expected), text)

    def test_a_clean_table_leaves_the_log_empty(self):
        script = "ALTER TABLE karate ADD remark;\n.log stderr\n"
        self.assertEqual(self.lines(script + "SELECT edges FROM flock_summary('karate');"), ["78"])


if __name__ == "__main__":
    unittest.main()
