"""The npm package's own code, against stand-ins for the drivers. check.sh tries a real one."""

import shutil
import subprocess
import unittest

from shell import ROOT


@unittest.skipUnless(shutil.which("node"), "needs Node.js")
class Load(unittest.TestCase):
    def run_node(self, script):
        command = ["node", "--eval", f"const {{ load }} = require('./packaging/npm'); {script}"]
        return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)

    def test_a_database_that_forbids_extensions_is_told_of_allow_extension(self):
        script = "load({ loadExtension() { throw new Error('extension loading is not allowed') } })"
        self.assertIn("{ allowExtension: true }", self.run_node(script).stderr)

    def test_ceilings_go_to_flock_configure_and_an_index_does_not(self):
        script = """
            const prepare = (sql) => ({ get: (text) => console.log(sql, text) });
            const db = { loadExtension() {}, prepare };
            [db, db].forEach(load);
            load(db, { threads: 1 });"""
        self.assertEqual(self.run_node(script).stdout, 'SELECT flock_configure(?) {"threads":1}\n')


if __name__ == "__main__":
    unittest.main()
