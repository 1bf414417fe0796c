"""flock_describe on real texts, from the folder that FLOCK_DATA names."""

import csv
import gzip
import os
import random
import unittest
from pathlib import Path

from shell import ShellTest

FOLDER = Path(os.environ.get("FLOCK_DATA", "")) / "field" / "embeddings" / "stackoverflow20"
TAGS = """wordpress oracle svn apache excel matlab visual-studio cocoa osx bash spring hibernate
          scala sharepoint ajax qt drupal linq haskell magento"""


@unittest.skipUnless(FOLDER.is_dir(), "needs FLOCK_DATA")
class StackOverflowTitles(ShellTest):
    def first_traits(self, groupings):
        """For each list of (vertex, group), the number of traits and each group's first."""
        (self.folder / "texts.csv").write_bytes(
            gzip.decompress((FOLDER / "texts.csv.gz").read_bytes())
        )
        script = ".import --csv texts.csv texts\n"
        for grouping in groupings:
            rows = ", ".join(f"({vertex}, {group})" for vertex, group in grouping)
            script += f"""SELECT count(*), group_concat(iif(rank = 1, value, NULL), ' ')
                            FROM flock_describe('VALUES {rows}', 'texts');\n"""
        return [(int(count), words.split()) for count, words in self.rows(script)]

    def setUp(self):
        super().setUp()
        with gzip.open(FOLDER / "truth.csv.gz", "rt") as file:
            self.truth = list(csv.reader(file))[1:]

    def test_the_first_trait_is_the_tag(self):
        ((_, words),) = self.first_traits([self.truth])
        self.assertGreaterEqual(sum(word == tag for word, tag in zip(words, TAGS.split())), 18)

    def test_shuffled_groups_get_next_to_none(self):
        vertices, groups = zip(*self.truth)
        shuffles = [
            zip(vertices, random.Random(seed).sample(groups, len(groups))) for seed in range(100)
        ]
        found = sum(count for count, _ in self.first_traits(shuffles))
        print(f"traits in 100 shuffles: {found}")
        self.assertLessEqual(found, 5)


if __name__ == "__main__":
    unittest.main()
