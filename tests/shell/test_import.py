"""Edge files as people save them. Each gives the clean file's communities, or an error that names
the cause and a fix that works."""

import json
import os
import re
import unittest
from pathlib import Path

from shell import ShellTest

EDGES = [
    ("Zoë", "José", "2.5"),
    ("José", "Ann Lee", "1"),
    ("Ann Lee", "Zoë", "3"),
    ("Ann Lee", "Bo", "0.5"),
    ("Bo", "Müller", "3"),
    ("Müller", "Eve", "2"),
    ("Eve", "Bo", "1.5"),
]
ROWS = "".join(",".join(edge) + "\n" for edge in EDGES)
CLEAN = "source,target,weight\n" + ROWS
PAIRS = "".join(f"{source},{target}\n" for source, target, _ in EDGES)
NUMBERS = "1,2\n2,3\n3,1\n3,4\n4,5\n5,6\n6,4\n"
HEADER = "source,target\n"

CSV = ".import --csv e.csv e\n"
DATA = Path(os.environ.get("FLOCK_DATA", "/nonexistent"))


def quoted(text):
    return re.sub(r"[^,\n]+", r'"\g<0>"', text)


def separated_by(separator):
    return f'.mode csv\n.separator "{separator}"\n.import e.csv e\n'


class Import(ShellTest):
    def script(self, content, commands=CSV, graph="'e'"):
        data = content.encode() if isinstance(content, str) else content
        (self.folder / "e.csv").write_bytes(data)
        columns = "trim(vertex), community, round(belonging, 9)"
        select = f"SELECT {columns} FROM flock_communities({graph});"
        return f'{commands}.mode list\n.separator | "\\n"\n{select}'

    def answer(self, *arguments, **keywords):
        """The shell may warn of short rows."""
        result = self.attempt(self.script(*arguments, **keywords))
        self.assertNotIn("flock_communities:", result.stderr)
        self.assertEqual(result.returncode, 0, result.stderr)
        return [line.split("|") for line in result.stdout.splitlines()]

    def refusal(self, content, cause, **keywords):
        result = self.attempt(self.script(content, **keywords))
        self.assertEqual(result.stdout, "")
        self.assertRegex(result.stderr, "flock_communities: .*" + cause)
        return result.stderr

    def follow(self, content, message):
        """The answer after reading the file as the message says."""
        advice = re.search(r"CREATE TABLE edges AS .*?\)\)", message)
        self.assertTrue(advice, message)
        return self.answer(content, advice[0].replace("FILE", "e.csv") + ";\n", "'edges'")

    def assert_mended(self, content, cause, clean=CLEAN, **keywords):
        """The import is refused for this cause, and the advice gives the clean file's answer."""
        with self.subTest(content=content[:40]):
            message = self.refusal(content, cause, **keywords)
            self.assertEqual(self.follow(content, message), self.answer(clean))

    def doubts(self, content, commands=CSV, graph="'e'"):
        (self.folder / "e.csv").write_text(content, encoding="utf-8")
        select = f"SELECT json_group_object(kind, message) FROM flock_check({graph});"
        return json.loads(self.attempt(f"{commands}.mode list\n{select}").stdout)

    def test_the_clean_file_has_two_communities(self):
        groups = {vertex: community for vertex, community, _ in self.answer(CLEAN)}
        self.assertEqual(
            groups, {"Ann Lee": "0", "José": "0", "Zoë": "0", "Bo": "1", "Eve": "1", "Müller": "1"}
        )

    def test_harmless_forms_change_nothing(self):
        forms = {
            "byte-order mark": "\ufeff" + CLEAN,
            "byte-order mark and quotes": "\ufeff" + quoted(CLEAN),
            "CRLF": CLEAN.replace("\n", "\r\n"),
            "mixed line ends": CLEAN.replace("\n", "\r\n", 3),
            "no last line end": CLEAN.rstrip(),
            "end-of-file mark": CLEAN + "\x1a",
            "blank lines": CLEAN.replace("\n", "\n\n"),
            "rows of empty cells": CLEAN.replace("\n", "\n,,\n"),
            "upper-case header": "SOURCE,TARGET,WEIGHT\n" + ROWS,
            "spaces in the header": " Source , Target , Weight \n" + ROWS,
            "spaces before weights": re.sub(r",(?=\d)", ", ", CLEAN),
            "trailing commas": CLEAN.replace("\n", ",\n"),
            "a column of row numbers": "".join(
                f"{number or ''},{line}\n" for number, line in enumerate(CLEAN.splitlines())
            ),
            "two files joined": CLEAN + "\ufeff" + CLEAN,
        }
        expected = self.answer(CLEAN)
        for name, content in forms.items():
            with self.subTest(name):
                self.assertEqual(self.answer(content), expected)

    def test_a_header_that_lands_in_an_existing_table_is_skipped(self):
        commands = "CREATE TABLE e(a TEXT, b TEXT, weight REAL);\n" + CSV
        self.assertEqual(self.answer(CLEAN, commands), self.answer(CLEAN))

    def test_a_legacy_code_page_gives_the_same_communities_with_its_own_bytes(self):
        expected = [
            [vertex.encode("cp1252").decode("utf-8", "backslashreplace"), *rest]
            for vertex, *rest in self.answer(CLEAN)
        ]
        self.assertEqual(self.answer(CLEAN.encode("cp1252")), expected)

    def test_utf16(self):
        for text in (CLEAN, HEADER + PAIRS, quoted(CLEAN), CLEAN.replace(",", "\t")):
            clean = text.replace("\t", ",")
            for mark in ("\ufeff", ""):
                for encoding in ("utf-16-le", "utf-16-be"):
                    self.assert_mended((mark + text).encode(encoding), "UTF-16", clean)

    def test_another_separator(self):
        for separator in ";|\t":
            self.assert_mended(CLEAN.replace(",", separator), "another separator")
        self.assert_mended(NUMBERS.replace(",", " "), "another separator", HEADER + NUMBERS)
        self.assert_mended(CLEAN, "another separator", commands=".import e.csv e\n")
        self.assert_mended("sep=;\n" + CLEAN.replace(",", ";"), "another separator")

    def test_lines_that_were_not_split_into_an_existing_table(self):
        commands = "CREATE TABLE e(source, target);\n" + CSV
        for separator in ";\t ":
            content = NUMBERS.replace(",", separator)
            self.assert_mended(content, "whole line", HEADER + NUMBERS, commands=commands)

    def test_carriage_returns_alone(self):
        self.assert_mended(CLEAN.replace("\n", "\r"), "carriage return")

    def test_decimal_commas_are_refused_with_the_select_that_reads_them(self):
        content = CLEAN.replace(",", ";").replace(".", ",")
        message = self.refusal(content, "'2,5'", commands=separated_by(";"))
        fix = re.search("select (.* AS weight)", message)[1]
        graph = "'SELECT source, target, " + fix.replace("'", "''") + " FROM e'"
        self.assertEqual(self.answer(content, separated_by(";"), graph), self.answer(CLEAN))

    def test_spaces_after_commas(self):
        for clean in (CLEAN, HEADER + NUMBERS):
            content = clean.replace(",", ", ")
            self.refusal(content, "differ only by surrounding spaces.*trim=true")
            self.assertEqual(self.answer(content, graph="'e', 'trim=true'"), self.answer(clean))
        for content in (quoted(CLEAN), "source,target,weight\n" + quoted(ROWS)):
            content = content.replace(",", ", ")
            self.assert_mended(content, "spaces before", graph="'e', 'trim=true'")

    def test_lines_above_the_header(self):
        for title in ("Calls", "Calls in May,,", "Calls,", "Calls in May, 2025", "# a, b", ""):
            for clean in (CLEAN, HEADER + PAIRS):
                self.assert_mended(f"{title}\n{clean}", "(title|comment|empty line)", clean)

    def test_a_line_of_headings_above_the_header(self):
        for line in ("People,,Minutes", "From whom,To whom,How long"):
            self.assert_mended(f"{line}\n{CLEAN}", "second header")

    def test_a_comment_among_the_rows(self):
        self.assert_mended(CLEAN + "# end of data\n", "looks like a comment")

    def test_no_header(self):
        for rows, header in ((NUMBERS, "u,v"), (PAIRS, "u,v"), (ROWS, "u,v,weight")):
            self.assert_mended(rows, "has no header", f"{header}\n{rows}")

    def test_a_header_that_only_looks_false_is_taken_once_it_is_named(self):
        content = "2024,2025\n" + PAIRS
        options = re.search("add the options ('.*')", self.refusal(content, "like data"))[1]
        self.assertEqual(self.answer(content, graph=f"'e', {options}"), self.answer(HEADER + PAIRS))

    def test_a_footer_is_a_doubt_whose_fix_gives_the_clean_answer(self):
        for footer in ("Total,,13.5", "Total,7,13.5", "\nMade by the sales team", "(7 rows)"):
            with self.subTest(footer):
                content = f"{CLEAN}{footer}\n"
                condition = self.doubts(content)["footer"].partition("delete the rows")[2]
                commands = f"{CSV}DELETE FROM e {condition};\n"
                self.assertEqual(self.answer(content, commands), self.answer(CLEAN))

    def test_a_column_without_a_name_is_explained_and_not_offered_as_an_end(self):
        lines = ["caller,callee", *PAIRS.splitlines()]
        forms = {
            "row numbers": "".join(f"{n or ''},{line}\n" for n, line in enumerate(lines)),
            "end in a separator": "".join(f"{line},\n" for line in lines),
        }
        for cause, content in forms.items():
            options = re.search("add the options ('.*')", self.refusal(content, cause))[1]
            answer = self.answer(content, graph=f"'e', {options}")
            self.assertEqual(answer, self.answer(HEADER + PAIRS))

    def test_a_matrix(self):
        links = {frozenset(edge[:2]): edge[2] for edge in EDGES}
        names = sorted({name for link in links for name in link})
        rows = [[a] + [links.get(frozenset((a, b)), "0") for b in names] for a in names]
        content = "".join(",".join(row) + "\n" for row in [["", *names], *rows])
        self.assert_mended(content, "looks like a matrix")

    def test_interactions_with_their_type_in_the_middle(self):
        content, clean = PAIRS.replace(",", "\tpp\t"), HEADER + PAIRS
        tabs = separated_by("\\t")
        self.assert_mended(content, "has no header", clean, commands=tabs)
        commands = "CREATE TABLE e(source, target, weight);\n" + tabs
        self.assert_mended(content, "not a finite number", clean, commands=commands)
        doubts = self.doubts(content, "CREATE TABLE e(source, target);\n" + tabs)
        self.assertEqual(self.follow(content, doubts["constant_end"]), self.answer(clean))

    def test_a_doubled_space_before_the_weight(self):
        content = "% sym posweighted\n1 2  8\n2 3  1\n3 4  8\n4 1  1\n"
        clean = "u,v,weight\n1,2,8\n2,3,1\n3,4,8\n4,1,1\n"
        commands = 'CREATE TABLE e(u, v, weight);\n.separator " "\n.import --skip 1 e.csv e\n'
        self.assert_mended(content, "is blank.*doubled separator", clean, commands=commands)

    def test_a_header_behind_a_comment_mark(self):
        content = "#node1\tnode2\n" + PAIRS.replace(",", "\t")
        self.assert_mended(content, "another separator", HEADER + PAIRS)
        self.assertEqual(self.answer(content, separated_by("\\t")), self.answer(HEADER + PAIRS))

    def test_a_pajek_file(self):
        content = '*Vertices 3\n 1 "x"\n 2 "y"\n 3 "z"\n*Edges\n 1  2\n 2  3\n 1  3\n'
        clean = HEADER + "1,2\n2,3\n1,3\n"
        self.assert_mended(content, "another separator or format", clean)
        doubts = self.doubts(
            content, "CREATE TABLE e(source, target);\n.import e.csv e\n", "'e', 'trim=false'"
        )
        self.assertEqual(self.follow(content, doubts["no_edges"]), self.answer(clean))

    def test_long_ids_that_integer_columns_have_rounded(self):
        content = re.sub(r"\d", r"9000000000000000000\g<0>", NUMBERS)
        doubts = self.doubts(content, "CREATE TABLE e(source INTEGER, target INTEGER);\n" + CSV)
        self.assertEqual(list(doubts), ["inexact_ids", "no_edges"])
        self.assertEqual(self.follow(content, doubts["inexact_ids"]), self.answer(HEADER + content))


@unittest.skipUnless(DATA.is_dir(), "FLOCK_DATA names no folder")
class RealFiles(ShellTest):
    def summary(self, commands, table):
        columns = "vertices, edges, rows_read, weight_column, modularity > 0.3"
        select = f"SELECT {columns} FROM flock_summary('{table}');"
        return self.lines(f"{commands}\n.mode list\n{select}")

    def test_imports_of_clean_files_give_their_counts_and_no_doubt(self):
        for file, counts in (("got", r"^107\|352\|352"), ("marsden", r"\|2174")):
            commands = (
                f".import --csv {DATA}/raw/{file}-edges.csv e\nSELECT * FROM flock_check('e');"
            )
            (line,) = self.summary(commands, "e")
            self.assertRegex(line, counts + r"\|Weight\|")

    def test_a_snap_file_imported_as_csv_is_refused(self):
        script = f".import --csv {DATA}/raw/wiki-Vote.txt e\nSELECT * FROM flock_summary('e');"
        self.assertRegex(self.attempt(script).stderr, "comment.*flock_parse")


if __name__ == "__main__":
    unittest.main()
