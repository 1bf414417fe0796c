"""Each recipe in sql/, on graphs whose answers are known."""

import csv
import unittest

from shell import ROOT, ShellTest

# Two cliques, 1 to 5 and 6 to 9, joined by the edge from 5 to 6. The ids are text, as imported.
CLIQUES = """
CREATE TABLE edges(source TEXT, target TEXT);
WITH ids AS MATERIALIZED (SELECT value FROM generate_series(1, 9))
INSERT INTO edges
SELECT a.value, b.value FROM ids a, ids b
 WHERE a.value < b.value AND (a.value <= 5) = (b.value <= 5) OR (a.value, b.value) = (5, 6);
"""
KARATE = "CREATE TABLE edges AS SELECT * FROM karate;\n"


class Recipes(ShellTest):
    def test_every_recipe_has_a_test_named_after_it(self):
        for recipe in (ROOT / "sql").glob("*.sql"):
            tests = [name for name in dir(self) if name.startswith(f"test_{recipe.stem}_")]
            self.assertTrue(tests, f"{recipe.name} has no test")

    def test_save_can_be_repeated_and_gives_a_table_that_joins_by_index(self):
        lines = self.lines(
            CLIQUES + ".read sql/save.sql\n.read sql/save.sql\n"
            "SELECT community, count(*) FROM communities GROUP BY 1;\n"
            "EXPLAIN QUERY PLAN\n"
            "SELECT * FROM edges e LEFT JOIN communities c ON c.vertex = e.source;"
        )
        self.assertEqual(lines[:2], ["0|5", "1|4"])
        self.assertIn("SEARCH c USING INDEX", lines[-1])

    def test_update_column_fills_members_and_clears_the_rest(self):
        lines = self.lines(
            CLIQUES + "CREATE TABLE people(id INTEGER PRIMARY KEY, community);\n"
            "INSERT INTO people VALUES (1, 7), (9, 7), (10, 7);\n"
            ".read sql/update_column.sql\nSELECT * FROM people;"
        )
        self.assertEqual(lines, ["1|0", "9|1", "10|"])

    def test_sweep_finds_more_communities_at_a_higher_resolution(self):
        rows = self.rows(KARATE + ".read sql/sweep.sql")
        self.assertEqual([row[0] for row in rows], ["0.25", "0.5", "1.0", "2.0", "4.0"])
        self.assertLess(int(rows[0][1]), int(rows[-1][1]))

    def test_compare_methods_finds_that_all_agree_on_two_cliques(self):
        rows = self.rows(CLIQUES + ".read sql/compare_methods.sql")
        methods = ["flock", "paper", "leiden", "louvain", "fastgreedy", "infomap"]
        self.assertEqual([row[:4] for row in rows], [[m, "2", "0.413", "1.0"] for m in methods])

    def test_compare_methods_shows_where_they_differ(self):
        agreement = [float(row[3]) for row in self.rows(KARATE + ".read sql/compare_methods.sql")]
        self.assertEqual(agreement[0], 1)
        self.assertLess(min(agreement), 1)

    def test_score_counts_a_wrong_label_and_leaves_out_a_missing_one(self):
        rows = self.rows(
            CLIQUES + "CREATE TABLE labels(vertex INTEGER, label);\n"
            "INSERT INTO labels SELECT value, iif(value <= 4, 'red', 'blue')\n"
            "  FROM generate_series(1, 8);\n.read sql/score.sql"
        )
        # Of 28 pairs, 13 share a community, 12 a label and 9 both: (9 - 39/7) / (12.5 - 39/7).
        self.assertEqual(rows[0][:3], ["9", "8", "0.495"])
        self.assertEqual(rows[1:], [["0", "5", "red", "4", "0.8"], ["1", "4", "blue", "3", "1.0"]])

    def test_bridges_names_the_edge_between_the_cliques_and_its_ends(self):
        edge, *ends = self.rows(CLIQUES + ".read sql/bridges.sql")
        self.assertEqual(edge[:5], ["5", "6", "0", "1", "1.0"])
        self.assertEqual(ends, [["5", "0", "1", "1.0"], ["6", "1", "1", "1.0"]])

    def test_drill_down_looks_into_the_largest_community_or_the_chosen_one(self):
        read = ".read sql/drill_down.sql\nSELECT count(*) FROM inside;\n"
        lines = self.lines(CLIQUES + read + ".parameter set @community 1\n" + read)
        self.assertEqual(lines, ["0|5|1|", "10", "0|4|6|", "6"])

    def test_project_shares_out_each_item_and_counts_those_too_large(self):
        read = ".read sql/project.sql\nSELECT * FROM projection;\n"
        lines = self.lines(
            "CREATE TABLE memberships(person, item);\n"
            "INSERT INTO memberships VALUES ('a', 1), ('b', 1), ('b', 1), ('c', 1), ('a', 2),\n"
            "  ('b', 2), ('d', 3), (NULL, 2), ('', 2), ('a', NULL), ('d', NULL);\n"
            + read
            + ".parameter set @max_people 2\n"
            + read
            + "SELECT vertices, weight_column FROM flock_summary('projection');"
        )
        self.assertEqual(
            lines, ["3|0", "a|b|1.5", "a|c|0.5", "b|c|0.5", "1|1", "a|b|1.0", "2|weight"]
        )

    def gephi_files(self, script):
        """The nodes' ids and the edges, after a check that they name the same vertices."""
        self.lines(script + ".read sql/gephi.sql")
        nodes, edges = (
            list(csv.DictReader((self.folder / f"gephi-{name}.csv").read_text().splitlines()))
            for name in ("nodes", "edges")
        )
        ids = {node["Id"] for node in nodes}
        self.assertEqual({node["Label"] for node in nodes}, ids)
        self.assertEqual({edge[end] for edge in edges for end in ("Source", "Target")}, ids)
        return ids, edges

    def test_gephi_keeps_formulas_as_text_and_ids_distinct(self):
        ids, _ = self.gephi_files(
            "CREATE TABLE edges(source, target);\n"
            "INSERT INTO edges VALUES ('=1+1', '''=1+1'), ('+A1', '-2+3'), ('@x', -7),\n"
            "  (char(9) || '=2', 'a=b'), ('-1.5', '-A1');\n"
        )
        marked = {"'" + text for text in ("=1+1", "'=1+1", "+A1", "-2+3", "@x", "\t=2", "-A1")}
        self.assertEqual(ids, marked | {"-7", "-1.5", "a=b"})

    def test_gephi_writes_files_whose_ids_match(self):
        rename = "UPDATE edges SET source = 'Lee, \"Al\"' WHERE source = '1';\n"
        ids, edges = self.gephi_files(CLIQUES + rename)
        self.assertEqual(ids, {'Lee, "Al"', *"23456789"})
        self.assertEqual(
            [(e["Source"], e["Type"]) for e in edges if e["is_cut"] == "1"], [("5", "Undirected")]
        )


if __name__ == "__main__":
    unittest.main()
