-- The options and functions that 0.2.0 added. Of the default's partitions, only what is promised.

CREATE TABLE calls AS SELECT *, 1 + target % 3 AS calls FROM karate;
CREATE TABLE saved AS SELECT value AS vertex, 5 + (value > 17) AS community FROM generate_series(1, 34);
CREATE TABLE shared(options);
INSERT INTO shared VALUES
  (''), ('communities=1'), ('communities=2'), ('communities=34'), ('communities=3,min_size=5'),
  ('communities=4,max_size=12'), ('communities=3,min_size=8,max_size=14'), ('max_size=1'),
  ('max_size=10'), ('max_size=1000000000'), ('max_size=10,min_size=3'), ('max_size=10,resolution=2'),
  ('max_size=10,round=1'), ('communities=2,weight=calls'), ('communities=2,refine=none'),
  ('communities=2,refine=leiden'), ('method=paper,communities=2'), ('method=paper,max_size=10'),
  ('method=leiden,communities=2'), ('method=louvain,max_size=10'), ('method=fastgreedy,communities=5'),
  ('method=infomap,max_size=10'), ('previous=saved'), ('previous=saved,communities=2'),
  ('previous=saved,max_size=10'), ('previous="SELECT vertex, community FROM saved WHERE 0"'),
  ('bipartite=false'), ('{"communities":2,"max_size":null,"bipartite":false}');
SELECT count(*), min(vertices), max(edges) FROM shared s, flock_summary('calls', s.options);
--> 28|34|78
SELECT count(*) FROM shared s, flock_communities('calls', s.options);
--> 952
SELECT count(*) FROM shared s, flock_edges('calls', s.options);
--> 2184
SELECT sum(size) FROM shared s, flock_profiles('calls', s.options);
--> 952
SELECT count(*) FROM shared WHERE flock_svg('calls', options) LIKE '%<svg%';
--> 28
SELECT count(*) FROM shared s, flock_check('karate', replace(s.options, 'calls', 'none'));
--> 0
SELECT count(*) FROM shared s, flock_memberships('calls', s.options) WHERE rank = 1;
--> 952
SELECT sum(level = 0), sum(is_leaf), sum(is_answer) FROM shared s, flock_hierarchy('calls', s.options);
--> 952|952|952
SELECT count(*) FROM shared s, flock_significance('calls', s.options)
 WHERE samples = 19 AND p_value BETWEEN 0.05 AND 1;
--> 28
SELECT value, communities
  FROM json_each('[1, 2, 7, 34]'), flock_summary('karate', 'communities=' || value);
--> 1|1
--> 2|2
--> 7|7
--> 34|34
SELECT max(community_size) <= 6 FROM flock_communities('karate', 'max_size=6');
--> 1
SELECT max(community_size) <= 6 FROM flock_hierarchy('karate', 'max_size=6') WHERE is_leaf;
--> 1
SELECT samples, null_sd, z FROM flock_significance('karate', 'samples=1');
--> 1||
SELECT samples, p_value <= 0.05, z > 2 FROM flock_significance('karate', 'samples=99');
--> 99|1|1
SELECT * FROM flock_significance('VALUES (1, 1)', 'samples=1000000');
--> |||||0
SELECT vertex FROM flock_communities('SELECT 1 AS user, 1 AS item UNION SELECT 1, 2', 'bipartite=true')
 ORDER BY 1;
--> item:1
--> item:2
--> user:1
SELECT flock_svg('karate', 'plot=communities') LIKE '%<svg%',
       flock_svg('karate', 'labels="SELECT 34, ''Officer''"') LIKE '%Officer%';
--> 1|1

-- Each kind of doubt.
CREATE TABLE doubtful(graph, options);
INSERT INTO doubtful VALUES
  ('SELECT *, target % 3 AS value FROM karate', ''),
  ('SELECT *, 1 + target % 3 AS distance FROM karate', 'weight=distance'),
  ('SELECT source AS user_id, target AS item_id FROM karate', ''),
  ('SELECT *, 0 AS weight FROM karate', ''),
  ('VALUES (1, 2), (3, NULL), (4, NULL), (5, NULL), (2, 3)', ''),
  ('VALUES (1, 1), (2, 2), (3, 3), (1, 2)', ''),
  ('SELECT source, 99 AS target FROM karate', ''),
  ('VALUES (''Ann'', ''bo''), (''ann'', ''bo'')', ''),
  ('VALUES (1, 2), (2, ''1.23457E+17'')', ''),
  ('SELECT * FROM karate UNION ALL SELECT ''Total'', NULL', ''),
  ('SELECT * FROM karate UNION ALL SELECT ''NA'', 1 UNION ALL SELECT 1, 2', '');
SELECT d.rowid, kind FROM doubtful d, flock_check(d.graph, d.options);
--> 1|unused_column
--> 2|distance
--> 3|two_kinds
--> 4|no_edges
--> 5|skipped_rows
--> 6|self_loops
--> 7|constant_end
--> 8|similar_ids
--> 9|inexact_ids
--> 10|footer
--> 11|stray_ids

SELECT key, value
  FROM json_each(flock_configure('max_memory_mb=256, threads=1, max_igraph_edges=0, progress=false'))
 WHERE key IN ('max_memory_mb', 'threads', 'max_igraph_edges', 'progress');
--> max_memory_mb|256
--> threads|1
--> max_igraph_edges|0
--> progress|0
