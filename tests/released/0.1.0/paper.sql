-- The rows of method=paper. The hashes cover every bit of every cell.

SELECT group_concat(community, '') FROM flock_communities('karate', 'method=paper');
--> 1111222100211100210101003300300300
CREATE TABLE runs(graph, options);
INSERT INTO runs VALUES
  ('karate', 'method=paper, '),
  ('karate', 'method=paper, remove_edges=1, seed=2'),
  ('karate', 'method=paper, alpha=0.3, dimensions=5, runs=7, steps=20, remove_fraction=0.1, stop=decline'),
  ('karate', 'method=paper, tolerance=0.01, remove_edges=9, stop=peak'),
  ('karate', 'method=paper, resolution=2, max_rounds=50'),
  ('karate', 'method=paper, round=30'),
  ('SELECT *, 1 + target % 3 AS weight FROM karate', 'method=paper, remove_edges=4'),
  ('SELECT source, target FROM flock_planted()', 'method=paper, steps=30, remove_fraction=0.1');
SELECT hex(sha3_query('SELECT f.* FROM runs r, flock_communities(r.graph, r.options) f'));
--> F5D5D11B1D72210F4416F9B4CFE119B848E9E29D3DCB0CA7D7CE5DCB8E46856D
SELECT hex(sha3_query('SELECT f.* FROM runs r, flock_rounds(r.graph, r.options) f'));
--> 539090E4D717C5E20B7385FB0345E0EA9B1A178845854ED26C5FB2FC39D606C8
SELECT hex(sha3_query('SELECT f.* FROM runs r, flock_edges(r.graph, r.options) f'));
--> E6CEEFE11091561B1DEE5C404869C7413CA6843822F244A1A2741FBFAD26A081
SELECT hex(sha3_query('SELECT f.* FROM runs r, flock_profiles(r.graph, r.options) f'));
--> 7424BCF4702FC05BF4069166B2C022E3EAE43153F2FA2F1BD62FD8061F4B0775
SELECT hex(sha3_query('SELECT method, vertices, edges, communities, modularity, rounds, best_round,
  rows_read, self_loops, duplicates, skipped_rows, source_column, target_column, weight_column
  FROM runs r, flock_summary(r.graph, r.options)'));
--> 5C71719D8E2D0AABFF769DFD6D844EDCC4D590304C2279A2E7F359317BB83351
SELECT hex(sha3_query('SELECT f.* FROM runs r, flock_trace(r.graph, r.options) f WHERE r.rowid < 5'));
--> 37518CBF26C617FD783B9304E0ABFADDA077EB7D5B6CCD05190553BC2236EDDD
