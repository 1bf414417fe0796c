"""Tests of the installed command. check.sh runs them in an environment with the wheel alone."""

import contextlib
import gzip
import json
import signal
import sqlite3
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

COMMAND = str(Path(sys.executable).with_name("sqlite-flock"))
# Two cliques of ten, joined by one edge.
PAIRS = [(a, b) for a in range(20) for b in range(a) if a // 10 == b // 10] + [(9, 10)]
EDGES = "source,target\n" + "".join(f"p{a},p{b}\n" for a, b in PAIRS)
PEOPLE = "id,town,age\n" + "".join(
    f"p{v},{'Oslo' if v < 10 else 'Århus'},{v}.5\n" for v in range(20)
)
TRAITS = ["town: Oslo; age: low", "town: Århus; age: high"]

# As on a Python that was built without --enable-loadable-sqlite-extensions.
WITHOUT_EXTENSIONS = """import sqlite3, sys
from sqlite_flock._command import main
sqlite3.Connection = type("Connection", (), {})
connect = sqlite3.connect
class Limited(sqlite3.dbapi2.Connection):
    load_extension = enable_load_extension = None
sqlite3.connect = lambda *names, **options: connect(*names, **options, factory=Limited)
sys.exit(main())"""


class Command(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "edges.csv").write_text(EDGES)
        (self.folder / "people.csv").write_text(PEOPLE, encoding="utf-8")

    def attempt(self, *flags, piped=b"", command=(COMMAND,)):
        return subprocess.run(
            [*command, *flags], input=piped, cwd=self.folder, capture_output=True, timeout=120
        )

    def printed(self, *flags, **how):
        result = self.attempt(*flags, **how)
        self.assertEqual((result.returncode, result.stderr), (0, b""))
        return result.stdout.decode()

    def sql(self, query):
        with contextlib.closing(sqlite3.connect(self.folder / "g.db")) as conn, conn:
            return conn.execute(query).fetchall()

    def traits(self, *flags):
        rows = json.loads(self.printed(*flags, "--show", "profiles", "-f", "json"))
        return [row["traits"] for row in rows]

    def test_prints_the_communities_of_a_file_or_a_pipe(self):
        lines = self.printed("edges.csv").splitlines()
        self.assertEqual(lines[:2], ["vertex,community,community_size,belonging", "p0,0,10,1.0"])
        self.assertEqual(len(lines), 21)
        self.assertEqual(self.printed(piped=gzip.compress(EDGES.encode())).splitlines(), lines)
        self.assertEqual(self.printed("/dev/stdin", piped=EDGES.encode()).splitlines(), lines)

    def test_works_where_python_cannot_load_extensions(self):
        limited = (sys.executable, "-c", WITHOUT_EXTENSIONS)
        self.assertEqual(self.printed("edges.csv", command=limited), self.printed("edges.csv"))

    def test_text_has_a_line_for_each_community(self):
        lines = self.printed("edges.csv", "-a", "people.csv", "-f", "text").splitlines()
        self.assertEqual(lines[0].split(), ["community", "size", "hub", "conductance", "traits"])
        self.assertEqual(lines[1].split(maxsplit=4), ["0", "10", "p0", "0.011", TRAITS[0]])

    def test_flags_reach_the_parser_and_the_method(self):
        flags = ["--parse", "format=adjlist", "--max-size", "2", "-O", "seed=5", "-f", "json"]
        (row,) = json.loads(self.printed(*flags, "--show", "summary", piped=b"a b c\nb c"))
        options = json.loads(row["options"])
        self.assertEqual((row["edges"], options["max_size"], options["seed"]), (3, 2, 5))

    def test_names_in_a_graph_file_are_kept(self):
        pajek = b"*Vertices 2\n1 Ann\n2 Bo\n*Edges\n1 2"
        self.assertIn("2,0,2,1.0,Bo\n", self.printed(piped=pajek))
        self.assertIn(">Ann<", self.printed("-f", "svg", piped=pajek))

    def test_attributes_as_spreadsheets_save_them(self):
        european = PEOPLE.replace(",", ";").replace(".", ",").replace("\n", "\r\n")
        for content in (
            ("Staff, all\r\n\r\n" + european + ";;\r\n").encode("utf-8-sig"),
            ("sep=;\n" + european).encode(),
            PEOPLE.replace(",", "\t").encode("utf-16"),
            gzip.compress(PEOPLE.replace(",", ", ").encode()),
        ):
            (self.folder / "saved.csv").write_bytes(content)
            self.assertEqual(self.traits("edges.csv", "-a", "saved.csv"), TRAITS)

    def test_writes_a_page_and_a_picture_by_the_file_name(self):
        for name in ("g.html", "g.svg"):
            self.assertEqual(
                self.printed("edges.csv", "-a", "people.csv", "--title", "T", "-o", name), ""
            )
            self.assertIn("Århus, high age", (self.folder / name).read_text(encoding="utf-8"))

    def test_reads_a_database_and_adds_a_table_but_replaces_none_unasked(self):
        self.printed("edges.csv", "--show", "edges", "-o", "g.db")
        self.assertEqual(self.traits("g.db", "-a", "people.csv"), TRAITS)
        self.printed("g.db", "-o", "g.db")
        self.assertEqual(self.sql("SELECT count(*), sum(community) FROM communities"), [(20, 10)])
        flags = ["g.db", "-t", "SELECT source, target FROM edges LIMIT 1", "-o", "g.db"]
        self.assertIn(b"--replace", self.attempt(*flags).stderr)
        self.assertEqual(self.sql("SELECT count(*) FROM communities"), [(20,)])
        self.printed(*flags, "--replace")
        self.assertEqual(self.sql("SELECT count(*) FROM communities"), [(2,)])

    def test_its_own_output_serves_as_a_membership_or_an_earlier_result(self):
        saved = self.printed("edges.csv").replace(",0,10,", ",7,10,")
        (self.folder / "saved.csv").write_text(saved)
        self.assertEqual(self.printed("edges.csv", "--previous", "saved.csv"), saved)
        flags = ["--membership", "saved.csv", "-a", "people.csv", "--show", "traits", "-O", "top=1"]
        self.assertIn("\n7,town,Oslo,10,", self.printed("edges.csv", *flags))

    def test_a_failure_has_its_status_and_one_line_with_the_cause(self):
        (self.folder / "ragged.csv").write_text("id,a\np1,x,y\n")
        (self.folder / "old.csv").write_bytes(PEOPLE.encode("latin1"))
        cases = [
            (1, "absent.csv: No such file", ["absent.csv"]),
            (1, "absent.csv: No such file", ["edges.csv", "-a", "absent.csv"]),
            (1, "ragged.csv, line 2", ["edges.csv", "-a", "ragged.csv"]),
            (1, "encoding=windows-1252", ["edges.csv", "-a", "old.csv"]),
            (1, "edges.csv: ", ["edges.csv", "--weight", "calls"]),
            (1, "seed='x' is not valid", ["edges.csv", "--seed", "x"]),
            (1, "would overwrite the input", ["edges.csv", "-o", "edges.csv"]),
            (1, "no SQLite database", ["edges.csv", "-o", "people.csv", "-f", "db"]),
            (1, "no folder", ["edges.csv", "-o", "absent/g.csv"]),
            (2, "add --format", ["edges.csv", "-o", "g.png"]),
            (2, "needs --attributes", ["edges.csv", "--show", "traits"]),
            (2, "given twice", ["edges.csv", "--seed", "1", "-O", "seed=2"]),
        ]
        for status, cause, flags in cases:
            with self.subTest(flags=flags):
                result = self.attempt(*flags)
                self.assertEqual((result.returncode, result.stdout), (status, b""))
                self.assertIn(cause, result.stderr.decode().splitlines()[-1])
                self.assertNotIn(b"Traceback", result.stderr)
        self.assertEqual((self.folder / "edges.csv").read_text(), EDGES)

    def test_help_and_version(self):
        self.assertIn("--attributes", self.printed("--help"))
        self.assertRegex(self.printed("--version"), r"^sqlite-flock \d+\.\d+\.\d+\n$")

    def start(self, *flags):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        process = subprocess.Popen(
            [COMMAND, *flags],
            cwd=self.folder,
            **pipes,
            # A job in a shell's background inherits a deaf ear for Ctrl-C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        self.addCleanup(process.kill)
        return process

    def test_shows_progress_and_stops_at_ctrl_c(self):
        slow = ["--method", "paper", "-O", "steps=1000000", "-O", "runs=1024"]
        process = self.start("edges.csv", "--progress", *slow)
        shown = b""
        while b"flock_communities: " not in shown:
            shown += (byte := process.stderr.read(1))
            self.assertTrue(byte, shown)
        process.send_signal(signal.SIGINT)
        _, rest = process.communicate(timeout=60)
        self.assertEqual(process.returncode, 130)
        self.assertNotIn(b"Traceback", rest)

    def test_ends_quietly_when_the_reader_of_its_output_does(self):
        (self.folder / "long.csv").write_text("".join(f"a{v},b{v}\n" for v in range(20_000)))
        process = self.start("long.csv")
        process.stdout.readline()
        process.stdout.close()
        self.assertEqual((process.wait(timeout=60), process.stderr.read()), (141, b""))
        process.stderr.close()


if __name__ == "__main__":
    unittest.main()
