-- Prints a hash of every bit of each result, for test.sh to compare between platforms. The graphs
-- are large enough for threads, and differ in the ways that choose another path through the code.

.import --csv examples/karate.csv karate
CREATE TABLE planted AS SELECT source, target FROM flock_planted();
CREATE TABLE clear AS SELECT source, target FROM flock_lfr('vertices=6000, mu=0.2');
CREATE TABLE blurred AS SELECT source, target FROM flock_lfr('vertices=2000, mu=0.6, seed=2');
CREATE TABLE weighted AS
  SELECT 'v' || source AS source, 'v' || target AS target, 0.1 + (source * target) % 17 / 7.0 AS weight
    FROM flock_lfr('vertices=1500, mu=0.4, seed=3');
CREATE TABLE pieces AS SELECT * FROM clear WHERE (source + 3 * target) % 7 = 0;
CREATE TABLE grid AS
  SELECT value AS source, value + 1 AS target FROM generate_series(0, 899) WHERE value % 30 < 29
  UNION ALL SELECT value, value + 30 FROM generate_series(0, 869);

CREATE TABLE runs AS
SELECT graph.column1 AS graph, options.column1 AS options
  FROM (VALUES ('karate'), ('planted'), ('clear'), ('blurred'), ('weighted'), ('pieces'), ('grid')) graph,
       (VALUES ('seed=1, threads=1'), ('seed=2, threads=3'), ('resolution=2, min_size=3'),
               ('method=paper, steps=10, runs=4, remove_fraction=0.2, threads=2')) options;

SELECT graph, options, f.column1,
       hex(sha3_query(format('SELECT * FROM %s(%Q, %Q)', f.column1, graph, options)))
  FROM runs, (VALUES ('flock_communities'), ('flock_rounds'), ('flock_edges'), ('flock_profiles')) f
 ORDER BY 1, 2, 3;
