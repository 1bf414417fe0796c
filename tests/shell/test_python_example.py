"""An application that refreshes its communities: examples/python/refresh.py."""

import os
import shutil
import subprocess
import sys
import unittest

from shell import LIBRARY, ROOT, ShellTest

# Debian's own Python can load extensions, which the first one on the PATH may not.
PYTHON = shutil.which("/usr/bin/python3") or sys.executable


class Application(ShellTest):
    def test_numbers_and_names_outlast_a_change_in_the_order_of_sizes(self):
        package = self.folder / "sqlite_flock"
        shutil.copytree(ROOT / "packaging" / "python" / "sqlite_flock", package)
        shutil.copy(LIBRARY, package)
        printed = subprocess.check_output(
            [PYTHON, self.folder / "examples" / "python" / "refresh.py"],
            env={**os.environ, "PYTHONPATH": str(self.folder)},
            encoding="utf-8",
            timeout=60,
        )
        self.assertEqual(
            printed.splitlines(),
            [
                "Monday",
                "  0: Bo's circle, 5 members",
                "  1: Gus's circle, 4 members",
                "Tuesday",
                "  0: Bo's circle, 5 members",
                "  1: Gus's circle, 6 members",
                "  2: Kit's circle, 7 members",
            ],
        )


if __name__ == "__main__":
    unittest.main()
