"""flock_parse on files as the shell's readfile gives them: packed, encoded and published."""

import gzip
import io
import os
import tarfile
import unittest
from pathlib import Path

from shell import ShellTest

ROWS = "Zoë|東京 🐦|2.0||"
FILES = {
    "csv": "source,target,weight\nZoë,東京 🐦,2\n",
    "gml": 'graph [\nedge [ source "Zoë" target "東京 🐦" value 2 ]\n]\n',
    "gexf": '<?xml version="1.0"?>\n'
    '<gexf><edge source="Zoë" target="東京 🐦" weight="2"/></gexf>\n',
    "json": '{"links": [\n{"source": "Zoë", "target": "東京 🐦", "value": 2}]}\n',
}

# Vertices and undirected edges, as their publishers count them.
PUBLISHED = {
    "chesapeake.mtx": (39, 170),
    "dolphins.net": (62, 159),
    "foodweb-baydry.konect": (128, 2106),
    "galFiltered.sif": (330, 358),
    "got-edges.csv": (107, 352),
    "got-network.graphml": (107, 352),
    "marsden-edges.csv": (269, 2174),
    "media-users.csv": (30, 31),
    "miserables.json": (77, 254),
    "netscience.gml": (1589, 2742),
    "string_interactions.tsv": (270, 384),
    "wiki-Vote.txt": (7115, 100762),
}

# Vertices, edges and total weight, after the option that the error offers.
AWKWARD = {
    "attribute-named-id.json": ["4|2|2.0"],
    "attribute-named-source.cyjs": ["3|2|2.0"],
    "colon-in-last-row.csv": ["4|4|4.0"],
    "flat-node-origin.json": ["2|1|1.0"],
    "gephi-lite.json": ["3|2|11.0"],
    "hash-name.csv": ["4|3|3.0", "comments=false"],
    "multiple-edges.konect": ["3|2|4.0"],
    "nan-attribute.json": ["2|1|1.0"],
    "neo4j-export.csv": ["4|2|2.0"],
    "networkx-comma-dict.csv": ["3|3|18.0"],
    "nodexl.csv": ["3|3|3.0"],
    "open-periods.gexf": ["2|1|5.0"],
    "pajek-partition-first.paj": ["3|2|2.0"],
    "pajek-title.net": ["3|2|2.0"],
    "pajek-two-matrices.net": ["3|2|3.0"],
    "prefixed.graphml": ["2|1|1.0"],
    "r-matrix-small.csv": ["6|5|5.0"],
    "r-matrix-wide.csv": ["10|12|12.0"],
    "ragged-neighbours.csv": ["9|7|7.0", "format=adjlist"],
    "sif-numeric-ids.sif": ["4|4|4.0"],
    "sif-two-kinds.sif": ["7|5|5.0"],
    "some-weights.txt": ["6|7|6.5"],
    "spaces-with-quoted-comma.csv": ["3|3|3.0"],
    "true-false.csv": ["6|6|12.0", 'weight="Adjacent"'],
    "tuple-ids.json": ["2|1|1.0"],
    "two-kinds.net": ["4|3|13.0"],
    "two-weight-names.json": ["3|2|110.0"],
    "vosviewer.json": ["4|2|3.0"],
}


class Files(ShellTest):
    def query(self, content, name="file"):
        (self.folder / name).write_bytes(content)
        return f"SELECT * FROM flock_parse(readfile('{name}'));\n"

    def test_each_format_is_read_in_each_encoding_packed_or_not(self):
        forms = [
            pack((mark + text.replace("\n", end)).encode(encoding))
            for text in FILES.values()
            for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
            for mark in ("", "\ufeff")
            for end in ("\n", "\r\n", "\r")
            for pack in (bytes, gzip.compress)
        ]
        script = "".join(self.query(form, f"file{i}") for i, form in enumerate(forms))
        self.assertEqual(self.lines(script), [ROWS] * len(forms))

    def test_every_member_of_a_gzip_file_is_read(self):
        packed = gzip.compress(b"1 2\n") + gzip.compress(b"2 3\n") + bytes(9)
        self.assertEqual(self.lines(self.query(packed)), ["1|2|1.0||", "2|3|1.0||"])

    def test_damaged_files_are_refused(self):
        packed = gzip.compress(b"".join(b"%d %d\n" % (i, i + 1) for i in range(1000)))
        archive = io.BytesIO()
        with tarfile.open(fileobj=archive, mode="w:gz") as tar:
            tar.addfile(tarfile.TarInfo("edges.csv"))
        cases = [
            (packed[:-20], "cut short"),
            (packed[:-8] + bytes(4) + packed[-4:], "damaged"),
            (gzip.compress(packed), "gzipped twice"),
            (archive.getvalue(), "tar archive"),
            ("1 2\n2 3".encode("utf-16")[:-1], "line 2 has half a character"),
        ]
        for content, cause in cases:
            with self.subTest(cause=cause):
                self.assertIn(cause, self.attempt(self.query(content)).stderr)

    def test_nothing_unpacks_beyond_the_largest_blob(self):
        large = gzip.compress(b"1 2\n" * 50_000)
        for content in (large, large + gzip.compress(b"1 2\n")):
            result = self.attempt(".limit length 100000\n" + self.query(content))
            self.assertIn("unpacks to more than 100000 bytes", result.stderr)

    def test_a_missing_file_is_named_as_the_likely_cause(self):
        result = self.attempt("SELECT * FROM flock_parse(readfile('absent.csv'));")
        self.assertIn("cannot open", result.stderr)

    def test_published_files_give_their_true_counts(self):
        folder = Path(os.environ.get("FLOCK_DATA", "absent")) / "raw"
        if not folder.is_dir():
            self.skipTest("FLOCK_DATA names no folder of public networks")
        for name, counts in PUBLISHED.items():
            with self.subTest(name=name):
                (row,) = self.rows(
                    f"CREATE TABLE e AS {self.query((folder / name).read_bytes())}"
                    "SELECT vertices, edges FROM flock_summary('e');"
                )
                self.assertEqual(tuple(map(int, row)), counts)

    def test_awkward_files_give_their_true_counts(self):
        folder = Path(os.environ.get("FLOCK_DATA", "absent")) / "inputs" / "files"
        if not folder.is_dir():
            self.skipTest("FLOCK_DATA names no folder of public networks")
        for name, (counts, *option) in AWKWARD.items():
            with self.subTest(name=name):
                query = self.query((folder / name).read_bytes())
                for advice in option:
                    self.assertIn(advice, self.attempt(query).stderr)
                    query = query.replace("))", f"), '{advice}')")
                select = (
                    "SELECT vertices, edges, (SELECT total(weight) FROM e) FROM flock_summary('e');"
                )
                self.assertEqual(self.lines(f"CREATE TABLE e AS {query}{select}"), [counts])


if __name__ == "__main__":
    unittest.main()
