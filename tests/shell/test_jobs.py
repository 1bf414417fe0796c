"""The jobs of docs/jobs.md find the groups that their data was made with. test_manual.py compares
what they print, which a careless rewrite of the page could get wrong."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from manual import Example, examples_in, run_examples
from shell import ROOT, has_maths

PAGE = (ROOT / "docs" / "jobs.md").read_text(encoding="utf-8")


def run_job(title, check="", edit=("", "")):
    """What the job's examples print, and then `check`, each as lines of cells joined by |."""
    (section,) = [text for text in PAGE.split("\n## ") if text.startswith(title)]
    examples = examples_in(section.replace(".mode box", ".mode list").replace(*edit))
    printed = run_examples([*examples, Example(0, check + "\n", None)])
    return [text.splitlines() for text in printed]


def groups_in(lines):
    return sorted(sorted(line.split("|")[-1].split()) for line in lines)


class Jobs(unittest.TestCase):
    def test_embeddings_give_named_topics_though_neighbours_cross_topics(self):
        check = """SELECT flock_ari(community, vertex % 4) FROM topics WHERE vertex < 49;
                   SELECT count(DISTINCT source) FROM neighbours WHERE source % 4 <> target % 4;
                   SELECT * FROM flock_check('neighbours');"""
        named, added, misfits, checked = run_job("From embeddings", check)
        names = sorted(line.split("|")[0] for line in named)
        self.assertEqual(names, ["birds", "bread", "chess", "trains"])
        self.assertEqual(added, ["bread"])
        self.assertEqual(misfits[0].split("|")[0], "Minutes of the annual meeting")
        self.assertEqual(checked, ["1.0", "50"])

    @unittest.skipUnless(has_maths(), "this SQLite has no maths functions")
    def test_each_record_points_to_the_first_of_its_person(self):
        (_, kept) = run_job("Deduplicate", "SELECT kept FROM same_as ORDER BY id + 0;")
        self.assertEqual(" ".join(kept), "1 2 1 4 2 1 7 4 2 4")

    @unittest.skipUnless(has_maths(), "this SQLite has no maths functions")
    def test_records_are_scored_by_the_cosine_of_tf_idf(self):
        check = "SELECT round(weight + 0.65, 4) FROM matches WHERE source = '1' AND target = '6';"
        # By scikit-learn's TfidfVectorizer(analyzer="char", ngram_range=(3, 3)).
        self.assertEqual(run_job("Deduplicate", check)[-1], ["0.8683"])

    def test_files_group_by_subsystem_without_the_header_that_all_include(self):
        lines, _ = run_job("Group the files")
        subsystems = ["font menu window", "http socket tls", "index page table"]
        self.assertEqual(groups_in(lines[:3]), groups_in(subsystems))
        self.assertEqual(lines[3:], ["socket|table", "table|window"])

    def test_the_grep_command_and_the_query_read_a_real_tree(self):
        command = re.search(r"^(grep .*) \* >includes.txt$", PAGE, re.MULTILINE)[1]
        check = "SELECT * FROM includes WHERE source = 'core/detect' AND target = 'core/options';"
        with tempfile.TemporaryDirectory() as folder:
            listing = Path(folder) / "includes.txt"
            subprocess.run(f"{command} core plugin >{listing}", shell=True, cwd=ROOT, check=True)
            printed = run_job(
                "Group the files", check, ("examples/jobs/includes.txt", str(listing))
            )
        self.assertEqual(printed[-1], ["core/detect|core/options"])

    def test_users_join_the_items_that_they_rate_highly(self):
        tastes, _ = run_job("Users and items")
        self.assertEqual([line[2:] for line in tastes], ["4|1 2 3", "4|4 5 6", "4|7 8 9"])

    def test_opposites_part_or_join_as_the_weight_says(self):
        summer, winter, school = (
            "ice_cream lemonade sunscreen",
            "cocoa gloves soup",
            "glue paper pencils",
        )
        positive, _ = run_job("A correlation table")
        squared, _ = run_job("A correlation table", edit=("max(r + 0, 0)", "r * r"))
        self.assertEqual(groups_in(positive), groups_in([summer, winter, school]))
        self.assertEqual(groups_in(squared), groups_in([f"{summer} {winter}", school]))


if __name__ == "__main__":
    unittest.main()
