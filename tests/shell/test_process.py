"""The extension as a part of the shell's process: its terminal, signals, limits and symbols."""

import contextlib
import fcntl
import os
import pty
import re
import resource
import select
import signal
import struct
import subprocess
import termios
import time
import unittest

from shell import LIBRARY, ROOT, ShellTest

SHELL = ["sqlite3", "-init", os.devnull, "-cmd", f".load {LIBRARY}"]
SHELL += ["-cmd", f".import --csv {ROOT}/examples/karate.csv karate", ":memory:"]

# Hours of work in rounds of a fraction of a second.
LONG = (
    "SELECT count(*) FROM flock_communities('SELECT source, target FROM flock_planted()', "
    "'method=paper, threads=1, remove_edges=1, runs=64, steps=1000{}');"
)
STATUS = r"flock_communities: [a-z ]+, round \d+, \d+% removed, modularity -?\d\.\d{3}, \d+ s"


def last_line_on_screen(output):
    line = ""
    for part in output.rsplit("\n", 1)[-1].split("\r"):
        line = part + line[len(part) :]
    return line


class Terminal:
    """An interactive shell on a pseudo-terminal."""

    def __init__(self, columns):
        self.screen, shell_side = pty.openpty()
        fcntl.ioctl(shell_side, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
        self.process = subprocess.Popen(
            [SHELL[0], "-cmd", ".prompt 'sqlite> '", *SHELL[1:]],  # Newer shells have another.
            stdin=shell_side,
            stdout=shell_side,
            stderr=shell_side,
            env={**os.environ, "TERM": "dumb", "SQLITE_HISTORY": os.devnull},
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        os.close(shell_side)
        self.unread = ""

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.screen)

    def type(self, text):
        os.write(self.screen, text.encode())

    def read_through(self, pattern):
        deadline = time.monotonic() + 120
        while not (found := re.search(pattern, self.unread)):
            if not select.select([self.screen], [], [], max(deadline - time.monotonic(), 0))[0]:
                raise AssertionError(f"no {pattern!r} in {self.unread[-500:]!r}")
            self.unread += os.read(self.screen, 4096).decode()
        read, self.unread = self.unread[: found.end()], self.unread[found.end() :]
        return read


class OnATerminal(unittest.TestCase):
    def start(self, columns=200):
        terminal = Terminal(columns)
        self.addCleanup(terminal.close)
        terminal.read_through("sqlite> ")
        return terminal

    def test_long_work_shows_a_line_and_ctrl_c_clears_it_and_leaves_the_shell_usable(self):
        terminal = self.start()
        terminal.type(LONG.format("") + "\n")
        shown = terminal.read_through(STATUS)
        self.assertNotRegex(shown, r", [01] s")
        terminal.type("\x03")
        shown += terminal.read_through(r"\r(?=[^\r\n]*interrupted)")
        self.assertEqual(last_line_on_screen(shown).strip(), "")
        terminal.read_through("sqlite> ")
        terminal.type("SELECT count(*) || ' rows' FROM flock_communities('karate');\n")
        self.assertNotIn("flock_communities: ", terminal.read_through("34 rows"))

    def test_the_line_fits_a_narrow_terminal(self):
        terminal = self.start(columns=30)
        terminal.type(LONG.format(", progress=true") + "\n")
        terminal.read_through("flock_communities: ")
        for _ in range(3):
            terminal.read_through(r"\r(?=flock_communities: )")
            self.assertLess(len(terminal.read_through(r"(?=\r)")), 30)


class Progress(ShellTest):
    def test_asked_for_it_appears_without_a_terminal_and_clears_itself(self):
        query = "SELECT count(*) FROM flock_communities('karate', 'progress=true');"
        result = subprocess.run([*SHELL, query], capture_output=True, check=True)
        self.assertEqual(result.stdout, b"34\n")
        self.assertIn(b"\rflock_communities: reading", result.stderr)
        self.assertEqual(last_line_on_screen(result.stderr.decode()).strip(), "")

    def test_there_is_none_by_default_without_a_terminal_or_when_it_is_turned_off(self):
        """Both run for as long as a third shell, started last, takes to show its line."""
        with contextlib.ExitStack() as stack:
            piped = subprocess.Popen([*SHELL, LONG.format("")], stderr=subprocess.PIPE)
            stack.callback(piped.kill)
            silent, witness = (stack.enter_context(contextlib.closing(Terminal(200))) for _ in "ab")
            for terminal, options in ((silent, ", progress=false"), (witness, "")):
                terminal.read_through("sqlite> ")
                terminal.type(LONG.format(options) + "\n")
            witness.read_through(r"flock_communities: .*, (?:[3-9]|\d\d+) s")
            piped.send_signal(signal.SIGINT)
            silent.type("\x03")
            self.assertRegex(piped.communicate(timeout=120)[1], rb"^[^\r]*interrupted[^\r]*$")
            self.assertEqual(silent.read_through("interrupted").count("flock_communities: "), 1)


class AddressSpaceLimit(unittest.TestCase):
    """As under `ulimit -v`."""

    def run_within(self, megabytes, script):
        limit = (megabytes << 20,) * 2
        return subprocess.run(
            SHELL,
            input=script,
            capture_output=True,
            text=True,
            timeout=120,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, limit),
        )

    def megabytes_once_loaded(self):
        status = subprocess.check_output([*SHELL, ".shell cat /proc/$PPID/status"], text=True)
        return int(re.search(r"VmPeak:\s*(\d+)", status)[1]) >> 10

    def test_running_out_is_an_error_and_the_shell_goes_on(self):
        rows = (
            "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c LIMIT {}) "
            "SELECT n / 4, n * 7919 % 50000 FROM c"
        )
        calls = [
            (rows.format(200_000), "max_memory_mb=100000, runs=1024, threads=8"),
            (rows.format(200_000), "max_memory_mb=100000, method=leiden"),
            (rows.format(-1), "max_memory_mb=100000"),
            (rows.format(-1), ""),
        ]
        script = "".join(f"SELECT 1 FROM flock_summary('{g}', '{o}');\n" for g, o in calls)
        script += "SELECT count(*) FROM flock_communities('karate');"
        loaded = self.megabytes_once_loaded()
        for spare in (4, 12, 20):
            with self.subTest(spare=spare):
                result = self.run_within(loaded + spare, script)
                self.assertEqual((result.returncode, result.stdout), (1, "34\n"), result.stderr)
                causes = re.findall("out of memory|worker thread|would need about", result.stderr)
                self.assertEqual(len(causes), len(calls), result.stderr)


class KeptResults(unittest.TestCase):
    def test_a_sweep_with_lookups_stays_near_the_bound_on_kept_results(self):
        sweep = """SELECT count(*) FROM generate_series(1, 70),
                   flock_planted('sizes="20000,20000", seed=' || value) WHERE source = 5"""
        peak = ".shell grep VmHWM /proc/$PPID/status"
        output = subprocess.check_output([*SHELL, peak, sweep, peak], text=True)
        before, after = (int(kilobytes) >> 10 for kilobytes in re.findall(r"(\d+) kB", output))
        self.assertLess(after - before, 256 + 48)


class MemoryEstimate(ShellTest):
    def test_it_is_above_what_a_call_takes_and_below_four_times_that(self):
        self.lines(
            """ATTACH 'graph.db' AS g;
               CREATE TABLE g.e AS SELECT source, target, 1 + source % 7 AS weight
                 FROM flock_lfr('vertices=40000, degree=20, max_degree=100');"""
        )
        attach = f"ATTACH '{self.folder}/graph.db' AS g;"
        peak = ".shell grep VmHWM /proc/$PPID/status"
        query = "SELECT edges FROM flock_summary('e', 'threads=2, {}, max_memory_mb={}');"
        for options in ("weight=none", "weight=weight", "method=paper, steps=2, max_rounds=1"):
            with self.subTest(options=options):
                commands = [*SHELL, attach, peak, query.format(options, 9999), peak]
                output = subprocess.check_output(commands, text=True)
                before, after = (int(size) >> 10 for size in re.findall(r"(\d+) kB", output))
                # Huge pages round each array up, and SQLite's cache is not counted.
                refusal = self.attempt(attach + query.format(options, (after - before) * 3 // 4))
                self.assertIn("would need about", refusal.stderr)
                self.lines(attach + query.format(options, 4 * (after - before)))


class FileMemory(ShellTest):
    def test_no_shape_of_file_takes_more_than_the_limit(self):
        def many(count, pattern):
            return "".join(pattern.format(n=n) for n in range(count))

        long = "x" * 8_000_000
        graphml = {
            "attributes": '<node id="a" ' + many(700_000, 'a{n}="" ') + "/>",
            "names of elements": many(800_000, "<a{n}/>"),
            "keys": many(400_000, '<key id="{n}"/>'),
            "a default": f'<key id="label"><default>{long[:900_000]}</default></key>'
            + ('<node id="a">' * 90 + "</node>" * 90),
            "an id": f'<node id="{long}"/>',
        }
        files = {
            **{shape: f"<graphml>{text}</graphml>" for shape, text in graphml.items()},
            "pairs in JSON": "[" + many(400_000, "[{n},-{n}],") + "[1,2]]",
            "a string in JSON": f'[["a", "{long}"]]',
            "wide rows": ("a," * 500_000 + "a\n") * 8,
            "a quoted cell": f'a,b\nb,"""{long}"',
        }
        peak = ".shell grep VmHWM /proc/$PPID/status\n"
        query = "SELECT count(*) FROM flock_parse(readfile('file'), 'max_memory_mb=32');\n"
        for shape, content in files.items():
            with self.subTest(shape=shape):
                (self.folder / "file").write_text(content)
                result = self.attempt(".bail off\n" + peak + query + peak)
                before, after = (int(size) >> 10 for size in re.findall(r"(\d+) kB", result.stdout))
                self.assertLessEqual(after - before, 32)
                self.assertIn("would need about", result.stderr)


# The handler stands for OpenBLAS's, which waits for ever while another thread multiplies matrices.
COUNT_FORKS = """
import ctypes, sqlite3, sys

forks = []
handler = ctypes.CFUNCTYPE(None)(lambda: forks.append(1))
getattr(ctypes.CDLL(None), "__register_atfork")(handler, None, None, None)
db = sqlite3.connect(":memory:")
db.enable_load_extension(True)
db.load_extension(sys.argv[1])
db.execute("CREATE TABLE path(source, target)")
db.executemany("INSERT INTO path VALUES (?, ?)", ((n, n + 1) for n in range(210_000)))
short = "SELECT * FROM path LIMIT 11000"
for function, graph, options in (
    ("flock_significance", "path", "samples=2, max_rounds=0, refine=none"),
    ("flock_summary", short, "method=fastgreedy"),
    ("flock_summary", short, "method=infomap"),
):
    db.execute(f"SELECT * FROM {function}(?, ?)", (graph, options)).fetchall()
print(len(forks))
"""


class Forking(unittest.TestCase):
    def test_the_hosts_handlers_for_a_fork_never_run(self):
        command = ["/usr/bin/python3", "-c", COUNT_FORKS, LIBRARY]
        self.assertEqual(subprocess.check_output(command, text=True, timeout=300), "0\n")


class Symbols(unittest.TestCase):
    def test_the_library_imports_nothing_that_starts_a_process(self):
        command = ["nm", "--dynamic", "--undefined-only", "--format=posix", LIBRARY]
        lines = subprocess.check_output(command, text=True).splitlines()
        imports = {re.split("[@ ]", line)[0] for line in lines}
        self.assertIn("mmap", imports)
        starters = {"fork", "_Fork", "vfork", "clone", "posix_spawn", "system", "popen"}
        self.assertEqual(imports & starters, set())

    def test_the_library_exports_only_its_entry_point(self):
        command = ["nm", "--dynamic", "--defined-only", "--format=posix", LIBRARY]
        symbols = subprocess.check_output(command, text=True).splitlines()
        self.assertEqual([line.split()[0] for line in symbols], ["sqlite3_flock_init"])


if __name__ == "__main__":
    unittest.main()
