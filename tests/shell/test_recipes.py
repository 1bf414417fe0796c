"""Each recipe in sql/, on graphs whose answers are known."""

import csv
import json
import unittest
from collections import Counter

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
REFRESH = ".read sql/refresh.sql\n"


def clique(first, last):
    ids = range(first, last + 1)
    pairs = ", ".join(f"({a}, {b})" for a in ids for b in ids if a < b)
    return f"INSERT INTO edges VALUES {pairs};\n"


# Vertex 20 has two edges to each of two cliques, 1 to 6 and 7 to 12.
TORN = (
    "CREATE TABLE edges(source, target);\n"
    + clique(1, 6)
    + clique(7, 12)
    + "INSERT INTO edges VALUES (20, 1), (20, 2), (20, 7), (20, 8);\n"
)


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
        self.assertEqual(lines, ["0|5|1|", "10", "1|4|6|", "6"])

    def test_drill_down_measures_the_parts_of_a_divided_community(self):
        tree = "CREATE TABLE tree AS SELECT * FROM flock_hierarchy('edges');\n"
        choose = '.parameter set @community "(SELECT min(parent) FROM tree)"\n'
        shown = self.rows(KARATE + tree + choose + ".read sql/drill_down.sql")
        query = "SELECT vertex, community FROM tree WHERE parent = @community;"
        part_of = dict(self.rows(KARATE + tree + choose + query))
        edges = [edge for edge in self.rows("SELECT * FROM karate;") if set(edge) <= set(part_of)]
        ends = edges + [edge[::-1] for edge in edges]
        self.assertGreater(len(shown), 1)
        self.assertCountEqual([row[0] for row in shown], set(part_of.values()))
        for part, size, hub, conductance in shown:
            volume = sum(part_of[a] == part for a, _ in ends)
            within = Counter(a for a, b in ends if part_of[a] == part_of[b] == part)
            expected = (volume - sum(within.values())) / min(volume, len(ends) - volume)
            self.assertEqual(int(size), list(part_of.values()).count(part))
            self.assertEqual(within[hub], max(within.values()))
            self.assertAlmostEqual(float(conductance), expected, delta=0.001)

    def test_graphrag_lists_each_community_with_children_that_share_out_its_members(self):
        read = ".read sql/graphrag.sql\n"
        rows = self.rows(KARATE + read + read + "SELECT * FROM community_tree;")
        tree = {int(row[0]): (int(row[1]), row[2], *map(json.loads, row[3:])) for row in rows}
        top = [v for level, _, _, members in tree.values() if level == 0 for v in members]
        self.assertEqual(sorted(map(int, top)), list(range(1, 35)))
        for community, (level, parent, children, members) in tree.items():
            self.assertEqual(parent == "", level == 0)
            if not children:
                self.assertLessEqual(len(members), 10)
                continue
            self.assertEqual({tree[c][:2] for c in children}, {(level + 1, str(community))})
            self.assertCountEqual([v for c in children for v in tree[c][3]], members)

    def test_graphrag_has_a_view_with_the_columns_and_types_of_graphrags_table(self):
        lines = self.lines(
            "CREATE TABLE edges AS SELECT 0 + source, 0 + target FROM karate;\n"
            ".read sql/graphrag.sql\n.mode json\nSELECT * FROM graphrag_communities;"
        )
        rows = json.loads("".join(lines))
        columns = """id human_readable_id community level parent children title entity_ids
            relationship_ids text_unit_ids period size"""
        self.assertEqual(list(rows[0]), columns.split())
        self.assertEqual(len({row["id"] for row in rows}), len(rows))
        for row in rows:
            self.assertNotIn(None, row.values())
            self.assertEqual(row["parent"] == -1, row["level"] == 0)
            self.assertEqual([type(v) for v in json.loads(row["entity_ids"])], [str] * row["size"])
            children = [other["community"] for other in rows if other["parent"] == row["community"]]
            self.assertCountEqual(json.loads(row["children"]), children)

    def test_one_level_has_each_vertex_once_however_deep_its_branch_is(self):
        graph = KARATE + "INSERT INTO edges VALUES (101, 102);\n"
        counts = []
        for choice in ("", ".parameter set @level 1\n", ".parameter set @level 30\n"):
            rows = self.rows(graph + choice + ".read sql/one_level.sql")
            self.assertEqual(sorted(int(row[0]) for row in rows), [*range(1, 35), 101, 102])
            counts.append(len({row[1] for row in rows}))
        self.assertLess(counts[0], counts[1])
        self.assertLessEqual(counts[1], counts[2])

    def test_components_are_whole_and_largest_first(self):
        more = "INSERT INTO edges VALUES (20, 21), (30, NULL), (40, 41), (41, 42);\n"
        rows = self.rows(CLIQUES + more + ".read sql/components.sql")
        expected = [[str(vertex), "0", "9"] for vertex in range(1, 10)]
        expected += [[vertex, "1", "3"] for vertex in ("40", "41", "42")]
        self.assertCountEqual(
            rows, [*expected, ["20", "2", "2"], ["21", "2", "2"], ["30", "3", "1"]]
        )

    def test_cores_leave_out_a_torn_vertex_unless_the_bar_is_low(self):
        read = ".read sql/cores.sql\n"
        rows = self.rows(TORN + read + ".parameter set @probability 0.3\n" + read)
        self.assertEqual(
            [row[1:3] for row in rows], [["7", "6"], ["6", "6"], ["7", "7"], ["6", "6"]]
        )
        cores = sorted(sorted(json.loads(row[3])) for row in rows[:2])
        self.assertEqual(cores, [list(range(1, 7)), list(range(7, 13))])

    def test_between_names_the_torn_vertex_alone(self):
        ((vertex, own, first, other, second),) = self.rows(TORN + ".read sql/between.sql")
        self.assertEqual((vertex, own, other), ("20", "0", "1"))
        self.assertAlmostEqual(float(first), float(second), delta=0.2)

    def test_refresh_makes_the_table_and_then_writes_nothing(self):
        forbid = "".join(
            f"CREATE TRIGGER no_{verb} BEFORE {verb} ON communities\n"
            f"BEGIN SELECT raise(FAIL, '{verb}'); END;\n"
            for verb in ("UPDATE", "DELETE")
        )
        lines = self.lines(CLIQUES + REFRESH + forbid + REFRESH)
        self.assertEqual(lines, ["0|new|5|5|0|", "1|new|4|4|0|", "0|same|5|0|0|", "1|same|4|0|0|"])

    def test_refresh_tells_every_fate_and_writes_only_what_changed(self):
        cliques = [(1, 12), (21, 28), (31, 37), (41, 46), (51, 55), (61, 65), (71, 74)]
        for id_type in ("TEXT", "INTEGER"):
            lines = self.lines(
                f"CREATE TABLE edges(source {id_type}, target {id_type});\n"
                + "".join(clique(*ends) for ends in cliques)
                + ".read sql/save.sql\n"
                "CREATE TABLE written(community);\n"
                "CREATE TRIGGER log AFTER UPDATE ON communities\n"
                "BEGIN INSERT INTO written VALUES (old.community); END;\n"
                "DELETE FROM edges WHERE (0 + source <= 7) <> (0 + target <= 7)\n"
                "    OR 0 + target IN (55, 72, 73, 74);\n"
                + "".join(clique(*ends) for ends in [(61, 66), (81, 83)])
                + "INSERT INTO edges SELECT a.value, b.value\n"
                "  FROM generate_series(31, 37) a, generate_series(41, 46) b;\n"
                + REFRESH
                + "SELECT DISTINCT community FROM written ORDER BY 1;\n"
                "SELECT count(*), flock_ari(c.community, f.community), sum(c.belonging)\n"
                "  FROM communities c LEFT JOIN flock_communities('edges') f\n"
                "    ON c.vertex = +f.vertex;"
            )
            self.assertEqual(
                lines,
                [
                    *("0|split|7|0|5|[7]", "1|same|8|0|0|", "2|merged|13|6|0|[3]"),
                    *("3|merged|0|0|6|[2]", "4|shrunk|4|0|1|", "5|grown|6|1|0|", "6|gone|0|0|4|"),
                    *("7|split|5|5|0|[0]", "8|new|3|3|0|", *"02345", "46|1.0|46.0"),
                ],
            )

    def test_refresh_takes_a_table_that_the_first_release_saved(self):
        lines = self.lines(
            CLIQUES + "CREATE TABLE communities(vertex TEXT PRIMARY KEY,\n"
            "  community INTEGER NOT NULL, community_size INTEGER NOT NULL, belonging REAL);\n"
            "CREATE INDEX communities_by_number ON communities(community);\n"
            "INSERT INTO communities VALUES (1, 0, 5, 1), (2, 0, 5, 1), (3, 0, 5, 1),\n"
            "  (4, 0, 5, 1), (5, 0, 5, 0.8), (6, 1, 4, 0.75), (7, 1, 4, 1), (8, 1, 4, 1),\n"
            "  (9, 1, 4, 1);\n" + clique(6, 11) + REFRESH
        )
        self.assertEqual(lines, ["0|same|5|0|0|", "1|grown|6|2|0|"])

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
        self.assertEqual(lines[:1] + lines[2:5], ["3|0", "a|b|1.5", "a|c|0.5", "b|c|0.5"])
        self.assertEqual(lines[5:6] + lines[7:], ["1|1", "a|b|1.0", "2|weight"])
        self.assertIn("without a link: 1.", lines[1])
        self.assertIn("without a link: 2.", lines[6])

    def test_project_names_the_option_that_keeps_unlinked_people(self):
        script = (
            "CREATE TABLE memberships(item, person);\n"
            "INSERT INTO memberships VALUES (1, 'a'), (1, 'b'), (2, 'c'), (NULL, 'd'), (1, '');\n"
            ".read sql/project.sql\n"
        )
        option = self.lines(script)[1].split("option ")[1]
        query = f"SELECT group_concat(vertex) FROM flock_communities('projection', '{option}');"
        self.assertEqual(self.lines(script + query)[-1], "a,b,c,d")

    def gephi_files(self, script):
        """The nodes' ids and the edges, after a check that they name the same vertices."""
        self.lines(script + ".read sql/gephi.sql")
        nodes, edges = (
            # Gephi takes a backslash for an escape, within quotes too.
            list(csv.DictReader(path.read_text().splitlines(), escapechar="\\"))
            for path in (self.folder / "gephi-nodes.csv", self.folder / "gephi-edges.csv")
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

    def test_gephi_keeps_backslashes(self):
        names = ["ACME\\nora", "ACMEnora", "C:\\", '\\"', "\\\\host\\a,b"]
        rows = ", ".join(f"('hub', '{name}')" for name in names)
        ids, _ = self.gephi_files(f"CREATE TABLE edges AS VALUES {rows};\n")
        self.assertEqual(ids, {"hub", *names})

    def test_gephi_keeps_its_files_if_detection_fails(self):
        self.lines(CLIQUES + ".read sql/gephi.sql")
        before = [path.read_text() for path in sorted(self.folder.glob("gephi-*.csv"))]
        self.assertIn("edges", self.attempt(".bail off\n.read sql/gephi.sql").stderr)
        after = [path.read_text() for path in sorted(self.folder.glob("gephi-*.csv"))]
        self.assertEqual(after, before)

    def test_gephi_writes_files_whose_ids_match(self):
        rename = "UPDATE edges SET source = 'Lee, \"Al\"' WHERE source = '1';\n"
        ids, edges = self.gephi_files(CLIQUES + rename)
        self.assertEqual(ids, {'Lee, "Al"', *"23456789"})
        self.assertEqual(
            [(e["Source"], e["Type"]) for e in edges if e["is_cut"] == "1"], [("5", "Undirected")]
        )


if __name__ == "__main__":
    unittest.main()
