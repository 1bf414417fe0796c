"""The files that flock_svg gives, as an XML parser sees them."""

import unittest
from xml.etree import ElementTree

from shell import ShellTest

SVG = "{http://www.w3.org/2000/svg}"
DRAWING_TAGS = {"svg", "g", "rect", "line", "circle", "polygon", "polyline", "text", "title"}

# Each id as bytes, and as a tooltip should show it.
AWKWARD_IDS = {
    b"</title><script>alert(1)</script>": "</title><script>alert(1)</script>",
    b"\"'&amp;]]><!--": "\"'&amp;]]><!--",
    b"a\x00b\x1b[0m": "a\u2400b\u241b[0m",
    b"caf\xe9 \xff": "caf\ufffd \ufffd",
    b"\xef\xbf\xbfx": "\ufffdx",
    "東京 🐦".encode(): "東京 🐦",
}


def members(picture, group):
    return list(picture.find(f".//{SVG}g[@class='{group}']").iter(f"{SVG}title"))


def texts_in(picture, group):
    return [text.text for text in picture.find(f".//{SVG}g[@class='{group}']").iter(f"{SVG}text")]


def names_in(picture):
    return sorted(title.text.split("\n")[0] for title in members(picture, "nodes"))


class Pictures(ShellTest):
    def draw(self, arguments, setup=""):
        self.lines(f"{setup}\nSELECT writefile('g.svg', flock_svg({arguments}));")
        picture = ElementTree.parse(self.folder / "g.svg").getroot()
        self.assertLessEqual({part.tag.removeprefix(SVG) for part in picture.iter()}, DRAWING_TAGS)
        return picture

    def test_every_vertex_and_edge_is_drawn_with_a_tooltip_and_cut_edges_apart(self):
        picture = self.draw("'karate'")
        (cut,) = self.lines(
            "SELECT sum(source_community <> target_community) FROM flock_edges('karate');"
        )
        self.assertEqual(len(members(picture, "nodes")), 34)
        self.assertEqual(len(members(picture, "cut-edges")), int(cut))
        self.assertEqual(len(members(picture, "edges")), 78 - int(cut))

    def test_ids_stay_text_whatever_bytes_they_hold(self):
        rows = ", ".join(f"('hub', CAST(x'{raw.hex()}' AS TEXT))" for raw in AWKWARD_IDS)
        picture = self.draw("'star'", f"CREATE TABLE star AS VALUES {rows};")
        self.assertEqual(set(names_in(picture)), {"hub", *AWKWARD_IDS.values()})

    def test_every_vertex_is_drawn_up_to_20000_and_beyond_that_the_communities(self):
        stars = "CREATE TABLE stars AS SELECT value, value % 3 FROM generate_series(3, {});"
        self.assertEqual(len(members(self.draw("'stars'", stars.format(19_999)), "nodes")), 20_000)
        picture = self.draw("'stars'", stars.format(20_000))
        self.assertEqual(
            [title.text.split("\n")[:2] for title in members(picture, "nodes")],
            [[f"Community {number}", "6,667 vertices"] for number in range(3)],
        )

    def test_a_small_graph_is_drawn_as_its_communities_on_request(self):
        picture = self.draw("'VALUES (1, 2), (3, 4)', 'plot=communities'")
        self.assertEqual(names_in(picture), ["Community 0", "Community 1"])

    def test_labels_stand_for_ids_and_need_be_neither_complete_nor_distinct(self):
        people = """CREATE TABLE pairs AS VALUES (1, 2), (3, 4), (5, 4);
                    CREATE TABLE people(age, Name, ID);
                    INSERT INTO people VALUES (30, 'Ann', '1'), (31, 'Ann', 2.0), (9, '<b>', 3),
                      (9, '<b>', 3), (40, NULL, 4), (50, 'Absent', 6), (60, 'No id', NULL);"""
        for labels in ("people", "SELECT id + 0, name || '' FROM people"):
            quoted = labels.replace("'", "''")
            picture = self.draw(f"'pairs', json_object('labels', '{quoted}')", people)
            self.assertEqual(names_in(picture), ["4", "5", "<b>", "Ann", "Ann"])

    def test_the_rows_of_flock_parse_are_their_own_labels(self):
        pajek = "*Vertices 3\n1 Ann\n2 Bo\n3 Cy\n*Edges\n1 2"
        picture = self.draw(
            "'net', 'labels=net'", f"CREATE TABLE net AS SELECT * FROM flock_parse('{pajek}');"
        )
        self.assertEqual(names_in(picture), ["Ann", "Bo", "Cy"])

    def test_options_that_cannot_be_meant_are_an_error_that_names_the_cause(self):
        cases = {
            "labels=absent": "absent",
            'labels="SELECT 1"': "needs two columns",
            'labels="VALUES (1, 10), (1, 11)"': "vertex '1' has two names",
            'labels="VALUES (99, 1)"': "no id in labels is a vertex",
            'labels="DELETE FROM karate"': "SELECT",
            "labels=karate, plot=rounds": "leave out the option labels",
            "attributes=karate, plot=rounds": "leave out the option attributes",
            "membership=karate, plot=rounds": "contradicts membership",
            "membership=karate, resolution=2": "membership contradicts",
            "membership=karate, previous=karate": "membership contradicts",
            'membership="VALUES (1, 1)"': "no label in the membership",
            'attributes="VALUES (99, 1)"': "no id in the attributes",
            "words=title": "add attributes=TABLE",
        }
        for options, cause in cases.items():
            with self.subTest(options=options):
                result = self.attempt(f"SELECT flock_svg('karate', '{options}');")
                self.assertIn(cause, result.stderr)

    def test_a_membership_is_drawn_under_its_own_labels_and_named_by_its_attributes(self):
        setup = """CREATE TABLE teams AS SELECT value, iif(value > 20, 'B', 'A')
                     FROM generate_series(1, 34);
                   CREATE TABLE towns AS SELECT value, iif(value > 20, '<Oslo>', 'Rome')
                     FROM generate_series(1, 34);"""
        for plot in ("graph", "communities"):
            options = f"membership=teams, attributes=towns, title=<b>&, seed=3, plot={plot}"
            picture = self.draw(f"'karate', '{options}'", setup)
            self.assertEqual(picture.find(f"{SVG}text").text, "<b>&")
            legend = texts_in(picture, "legend")
            self.assertEqual(legend[3:9], ["A", "Rome", "20", "B", "<Oslo>", "14"])
            self.assertLessEqual({"Rome", "<Oslo>"}, set(texts_in(picture, "labels")))

    def test_the_chart_of_rounds_takes_a_title(self):
        picture = self.draw("'karate', 'plot=rounds, title=Club'")
        self.assertEqual(picture.find(f"{SVG}text").text, "Club")

    def test_the_chart_of_rounds_has_a_line_for_each_quantity(self):
        picture = self.draw("'karate', 'plot=rounds, method=paper'")
        lines = [line.get("points").split() for line in picture.iter(f"{SVG}polyline")]
        self.assertEqual([len(points) for points in lines], [79, 79])


if __name__ == "__main__":
    unittest.main()
