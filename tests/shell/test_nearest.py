"""flock_nearest's rows as edges: their neighbours, their weights, copies, and warnings."""

import json
import math
import random
import unittest

from shell import ShellTest


def clusters(count, size, dimensions=12):
    """Vector i is in cluster i % count."""
    draw = random.Random(1).gauss
    centres = [[3 * draw(0, 1) for _ in range(dimensions)] for _ in range(count)]
    return [[x + draw(0, 1) for x in centres[i % count]] for i in range(count * size)]


def table_of(vectors):
    rows = ", ".join(f"({i}, '{json.dumps(vector)}')" for i, vector in enumerate(vectors))
    return f"CREATE TABLE v(id, embedding); INSERT INTO v VALUES {rows};\n"


def cosine_distance(a, b):
    return 1 - sum(x * y for x, y in zip(a, b)) / math.hypot(*a) / math.hypot(*b)


class Nearest(ShellTest):
    def communities(self, vectors):
        query = "SELECT community FROM flock_communities('SELECT * FROM flock_nearest(''v'')')"
        return self.lines(f"{table_of(vectors)}{query} ORDER BY vertex;")

    def test_rows_are_the_nearest_with_the_weights_of_the_manual(self):
        vectors = clusters(4, 20)
        for metric, squared in [
            ("cosine", cosine_distance),
            ("euclidean", lambda a, b: math.dist(a, b) ** 2),
        ]:
            query = f"SELECT * FROM flock_nearest('v', 'k=4, metric={metric}');"
            rows = iter(self.rows(table_of(vectors) + query))
            for v, vector in enumerate(vectors):
                near = sorted((squared(vector, other), u) for u, other in enumerate(vectors))[1:5]
                mean = sum(distance for distance, _ in near) / 4
                for rank, (distance, u) in enumerate(near, 1):
                    source, target, weight, listed = next(rows)
                    self.assertEqual([source, target, listed], [str(v), str(u), str(rank)])
                    self.assertAlmostEqual(float(weight), mean / (mean + distance) / rank**0.5, 5)
            self.assertEqual(list(rows), [])

    def test_the_order_of_the_rows_and_the_threads_change_no_bit(self):
        first, second = (
            self.lines(f"""
                CREATE TABLE grid AS SELECT 'p' || value, value * value % 61, value % 59, value % 7
                  FROM generate_series(1, 6000) ORDER BY {order};
                SELECT * FROM flock_nearest('grid', 'exact=false, threads={threads}');""")
            for order, threads in [(1, 1), (3, 3)]
        )
        self.assertEqual(len(first), 6000 * 15)
        self.assertTrue(first == second)

    def test_copies_stay_together_and_with_their_cluster(self):
        vectors = clusters(4, 40)
        for copies in (1, 4, 20, 500):
            with self.subTest(copies=copies):
                found = self.communities(vectors + vectors[:2] * copies)
                self.assertEqual(len(set(found)), 4)
                self.assertEqual(found, found[:4] * 40 + found[:2] * copies)

    def test_a_few_copies_are_listed_as_any_other_vectors(self):
        script = """SELECT group_concat(target, ' ') FROM flock_nearest(
                      'VALUES (1, 0), (2, 5), (3, 5), (4, 6), (5, 9)') GROUP BY source LIMIT 2;"""
        self.assertEqual(self.lines(script), ["2 3 4 5", "3 4 5 1"])

    def test_a_zero_vector_is_a_community_by_itself(self):
        *others, zero = self.communities([*clusters(3, 20), [0] * 12])
        self.assertEqual(others, others[:3] * 20)
        self.assertNotIn(zero, others)

    def test_unlike_scales_and_blobs_of_another_type_get_a_warning(self):
        for columns, warning in [
            (
                "value % 60 AS age, value * 900 AS income, 1",
                '"income" varies over 10 times as widely as "age"',
            ),
            ("x''000000609a99b93f''", "if they are float64"),
            ("value % 60, value % 11 + 1e6, 1", ""),
        ]:
            vectors = f"SELECT value, {columns} FROM generate_series(1, 99)"
            logged = self.attempt(f".log stderr\nSELECT count(*) FROM flock_nearest('{vectors}');")
            self.assertEqual(logged.returncode, 0)
            self.assertEqual("flock_nearest: warning" in logged.stderr, bool(warning))
            self.assertIn(warning, logged.stderr)


if __name__ == "__main__":
    unittest.main()
