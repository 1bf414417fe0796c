"""Each recipe in sql/paper/, on a graph small enough for a test."""

import json
import unittest

from shell import ROOT, ShellTest

BASELINES = ["fastgreedy", "Louvain", "Leiden"]
DIMENSIONS = ["D 2", "D 3", "D 4", "D 8", "D 16"]

# For the recipes that score whole detections: the trials that come before the baselines.
TRIALS = {
    "one_edge": ["1 edge"],
    "edges_per_round": ["10 edges", "20 edges", "40 edges", "80 edges"],
    "dense": ["1%"],
    "big": ["1%"],
    "unbalanced": ["10 edges", "40 edges", "80 edges"],
    "lfr": ["as published", "defaults"],
    "lfr_defaults": ["defaults"],
    "dimensions_planted": DIMENSIONS,
    "dimensions_lfr": DIMENSIONS,
}
SMALL = """
.parameter set @sizes "'25,25,25,25'"
.parameter set @vertices 100
.parameter set @mu 0.1
.mode json
"""


class PaperRecipes(ShellTest):
    def results(self, recipe, after=""):
        """The rows of each statement that prints any."""
        text = "".join(self.lines(f"{SMALL}.read sql/paper/{recipe}.sql\n{after}"))
        return json.loads("[" + text.replace("}][{", "}],[{") + "]")

    def test_every_recipe_has_a_test(self):
        for recipe in (ROOT / "sql/paper").glob("*.sql"):
            named = any(name.startswith(f"test_{recipe.stem}_") for name in dir(self))
            self.assertTrue(named or recipe.stem in TRIALS, f"{recipe.name} has no test")

    def test_each_trial_is_scored_beside_the_baselines(self):
        for recipe, trials in TRIALS.items():
            with self.subTest(recipe):
                (rows,) = self.results(recipe)
                self.assertEqual([row["trial"] for row in rows], trials + BASELINES)
                self.assertGreater(rows[0]["modularity"], 0.05)
                self.assertGreater(min(row["nmi"] for row in rows), 0.1)

    def test_a_seed_gives_the_same_scores_again_in_one_session_and_another_does_not(self):
        again = ".read sql/paper/dense.sql\n"
        runs = self.results("dense", after=f"{again}.parameter set @seed 2\n{again}")
        first, second, other = ([(r["modularity"], r["ari"]) for r in rows] for rows in runs)
        self.assertEqual(first, second)
        self.assertNotEqual(first, other)

    def test_rounds_scores_its_best_round_as_the_detection_is_scored(self):
        rounds, scores = self.results("rounds", after=".read sql/paper/one_edge.sql")
        history = [row for row in rounds if row["trial"] == "1 edge"]
        (best,) = (row for row in history if row["is_best"])
        self.assertEqual((history[0]["removed"], history[0]["ari"]), (0, 0))
        self.assertAlmostEqual(best["modularity"], scores[0]["modularity"])
        self.assertAlmostEqual(best["ari"], scores[0]["ari"])

    def test_separation_finds_clear_groups_on_the_way(self):
        (rows,) = self.results("separation")
        self.assertEqual([row["removed"] for row in rows[:3]], [0, 10, 20])
        self.assertGreater(max(row["ari"] for row in rows), 0.8)

    def test_misalignment_starts_even_and_falls_more_slowly_between_groups(self):
        (rows,) = self.results("misalignment")
        self.assertEqual([row["step"] for row in rows], list(range(301)))
        self.assertAlmostEqual(rows[0]["ratio"], 1, delta=0.1)
        self.assertLess(rows[100]["between_groups"], rows[0]["between_groups"] / 2)
        self.assertGreater(rows[100]["ratio"], 1.1)

    def test_sweep_comes_near_karates_highest_modularity_with_one_seed(self):
        ((best,),) = self.results("sweep")
        self.assertGreater(best["modularity"], 0.415)


if __name__ == "__main__":
    unittest.main()
