"""The manual's examples run and print what it shows, and it names the whole interface."""

import re
import textwrap
import unittest

from manual import FENCE, PICTURE, draw_picture, examples_in, pages, run_examples
from shell import ROOT, ShellTest, has_maths


def text_of(page):
    return page.read_text(encoding="utf-8")


def cells_in(text):
    """Without the frame and padding of a table, which differ between versions of the shell."""
    lines = [line for line in text.splitlines() if not re.fullmatch("[\u2500-\u257f]+", line)]
    return [[cell.strip() for cell in line.split("│")] for line in lines]


def anchors_in(page):
    headings = re.findall(r"^#+ (.*)$", FENCE.sub("", text_of(page)), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Examples(unittest.TestCase):
    def test_each_prints_what_the_page_shows(self):
        compared = 0
        for page in pages():
            examples = examples_in(text_of(page))
            if not has_maths():
                examples = [example for example in examples if " ln(" not in example.sql]
            for example, printed in zip(examples, run_examples(examples)):
                if not example.output:
                    continue
                compared += 1
                with self.subTest(page=page.name, line=example.line):
                    self.assertEqual(
                        cells_in(printed),
                        cells_in(textwrap.dedent(example.output[3])),
                    )
        self.assertGreater(compared, 10)

    def test_the_picture_is_current(self):
        self.assertEqual(text_of(PICTURE), draw_picture())

    def test_links_lead_somewhere(self):
        for page in pages():
            for link in re.findall(r"\]\((?!https?:)([^)]+)\)", FENCE.sub("", text_of(page))):
                path, _, anchor = link.partition("#")
                target = page.parent / path if path else page
                with self.subTest(page=page.name, link=link):
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_in(target))


class Coverage(ShellTest):
    def assert_documented(self, names, least):
        manual = "".join(FENCE.sub("", text_of(page)) for page in pages())
        self.assertGreaterEqual(len(names), least)
        self.assertEqual([name for name in names if not re.search(f"`{name}[`(]", manual)], [])

    def test_every_function_is_documented(self):
        query = """SELECT name FROM pragma_module_list WHERE name GLOB 'flock_*' UNION
                   SELECT name FROM pragma_function_list WHERE name GLOB 'flock_*';"""
        self.assert_documented(self.lines(query), least=13)

    def test_every_column_is_documented(self):
        query = """SELECT DISTINCT c.name FROM pragma_module_list m, pragma_table_info(m.name) c
                    WHERE m.name GLOB 'flock_*';"""
        self.assert_documented(self.lines(query), least=40)

    def test_every_option_is_documented(self):
        calls = [
            "* FROM flock_summary('karate', '{}')",
            "* FROM flock_trace('karate', '{}')",
            "* FROM flock_planted('{}')",
            "* FROM flock_lfr('{}')",
            "flock_modularity('karate', 'SELECT 1, 1', '{}')",
            "flock_svg('karate', '{}')",
            "flock_html('karate', '{}')",
            "* FROM flock_nearest('karate', '{}')",
            "* FROM flock_describe('karate', 'karate', '{}')",
        ]
        for call in calls:
            with self.subTest(call=call):
                error = self.attempt(f"SELECT {call.format('unheard_of=1')};").stderr
                listed = re.search(r"[Tt]he options are (.*)", error)
                self.assertTrue(listed, error)
                self.assert_documented(set(re.findall(r"\w+", listed[1])) - {"and", "or"}, least=5)

    def test_every_recipe_is_documented(self):
        manual = "".join(text_of(page) for page in pages())
        recipes = [*ROOT.glob("sql/*.sql"), *ROOT.glob("sql/paper/*.sql")]
        self.assertEqual([path.name for path in recipes if path.name not in manual], [])


if __name__ == "__main__":
    unittest.main()
