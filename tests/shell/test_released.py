"""A program written against any release keeps working: its SQL, and its use of the packages."""

import re
import shutil
import subprocess
import sys
import unittest

from released import replay
from shell import LIBRARY, ROOT, ShellTest

PYTHON_0_1 = """
import sqlite_flock
from sqlite_flock import *

class Connection:
    def load_extension(self, path):
        print(loadable_path().startswith(path))

load(Connection())
sqlite_flock.load(conn=Connection())
print(loadable_path().endswith("sqlite_flock/flock.so"))
"""

PYTHON_0_2 = """
import json, sqlite_flock

CEILINGS = {"max_memory_mb": 9, "threads": 1, "max_igraph_edges": 0, "progress": False}

class Connection:
    def load_extension(self, path):
        pass

    def execute(self, sql, parameters):
        print("flock_configure" in sql and CEILINGS.items() <= json.loads(*parameters).items())
        return []

sqlite_flock.load(Connection(), **CEILINGS)
"""

NODE_0_1 = """
import { load, getLoadablePath } from "./index.js";
load({ loadExtension: (path) => console.log(getLoadablePath().startsWith(path)) });
console.log(getLoadablePath().endsWith("native/flock.so"));
"""

NODE_0_2 = """
import { load } from "./index.js";
const ceilings = { max_memory_mb: 9, threads: 1, max_igraph_edges: 0, progress: false };
const get = (json) => console.log(Object.keys(ceilings).map((key) => JSON.parse(json)[key]).join());
load({ loadExtension() {}, prepare: () => ({ get }) }, ceilings);
"""

CMAKE_0_1 = """
cmake_minimum_required(VERSION 3.22)
project(user C)
find_package(sqlite-flock 0.1 REQUIRED)
find_package(SQLite3 REQUIRED)
get_target_property(loadable sqlite-flock::loadable LOCATION)
add_executable(user user.c)
target_link_libraries(user PRIVATE sqlite-flock::static SQLite::SQLite3)
"""

C_0_1 = """
#include <sqlite_flock.h>
int (*const entry)(sqlite3*, char**, const sqlite3_api_routines*) = sqlite3_flock_init;
int main(void) {
  sqlite3* db;
  sqlite3_auto_extension((void (*)(void))entry);
  sqlite3_open(":memory:", &db);
  return sqlite3_exec(db, "SELECT * FROM flock_communities('VALUES (1, 2)')", 0, 0, 0);
}
"""

INSTALLED_0_1 = """flock.so libflock-loadable.so libsqlite_flock.a sqlite_flock.h karate.csv
    bridges.sql compare_methods.sql drill_down.sql gephi.sql project.sql save.sql score.sql
    sweep.sql update_column.sql"""

INSTALLED_0_2 = "between.sql components.sql cores.sql graphrag.sql one_level.sql refresh.sql"


class Sql(unittest.TestCase):
    maxDiff = None

    def test_every_recorded_answer_is_still_given(self):
        scripts = sorted(ROOT.glob("tests/released/*/*.sql"))
        self.assertGreaterEqual(len(scripts), 9)
        for path in scripts:
            with self.subTest(script=str(path.relative_to(ROOT))):
                self.assertEqual(replay(path), path.read_text(encoding="utf-8"))


class Packages(ShellTest):
    def output_of(self, *command):
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout.split()

    def test_the_changelog_opens_with_this_version(self):
        changelog = (ROOT / "CHANGELOG.md").read_text(encoding="utf-8")
        newest = re.search(r"^## (\S+)", changelog, re.MULTILINE)[1]
        self.assertEqual(self.lines("SELECT flock_version();"), [newest])

    def test_python_keeps_its_functions_and_plugins(self):
        shutil.copytree(ROOT / "packaging/python/sqlite_flock", self.folder / "sqlite_flock")
        self.assertEqual(self.output_of(sys.executable, "-c", PYTHON_0_1), ["True"] * 3)
        self.assertEqual(self.output_of(sys.executable, "-c", PYTHON_0_2), ["True"])
        project = (ROOT / "pyproject.toml").read_text()
        for host in ("datasette", "sqlite_utils"):
            self.assertIn(f"[project.entry-points.{host}]\nsqlite_flock = ", project)

    @unittest.skipUnless(shutil.which("node"), "needs Node.js")
    def test_node_keeps_its_functions(self):
        shutil.copytree(ROOT / "packaging/npm", self.folder / "npm")
        (self.folder / "npm/user.mjs").write_text(NODE_0_1)
        self.assertEqual(self.output_of("node", "npm/user.mjs"), ["true"] * 2)
        (self.folder / "npm/user.mjs").write_text(NODE_0_2)
        self.assertEqual(self.output_of("node", "npm/user.mjs"), ["9,1,0,false"])

    def test_an_installation_keeps_its_files_targets_and_entry_point(self):
        self.output_of("cmake", "--install", LIBRARY.parent, "--prefix", "prefix")
        installed = {path.name for path in (self.folder / "prefix").rglob("*")}
        self.assertLessEqual({*INSTALLED_0_1.split(), *INSTALLED_0_2.split()}, installed)
        (self.folder / "CMakeLists.txt").write_text(CMAKE_0_1)
        (self.folder / "user.c").write_text(C_0_1)
        self.output_of(
            "cmake", "-B", "user", "-GNinja", f"-DCMAKE_PREFIX_PATH={self.folder}/prefix"
        )
        self.output_of("cmake", "--build", "user")
        self.output_of("user/user")


if __name__ == "__main__":
    unittest.main()
