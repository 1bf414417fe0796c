-- Every option, with each of its choices and the ends of its range. All of them must be accepted.

CREATE TABLE calls AS SELECT *, 1 + target % 3 AS calls FROM karate;
CREATE TABLE shared(options);
INSERT INTO shared VALUES
  ('method=flock'), ('method=paper'), ('method=leiden'), ('method=louvain'),
  ('method=fastgreedy'), ('method=infomap'), ('METHOD=Leiden'), ('seed=-9223372036854775808'),
  ('seed=9223372036854775807'), ('seed=7.0'), ('seed=1e3'), ('alpha=0.001'), ('alpha=0.999'),
  ('method=paper,alpha=0.499'), ('dimensions=2'), ('dimensions=64'), ('runs=1'),
  ('runs=1024,max_rounds=1'), ('steps=1'), ('steps=1000000,max_rounds=0'), ('tolerance=0.001'),
  ('tolerance=0.999'), ('tolerance=0.01,steps=20'), ('remove_edges=1'),
  ('remove_edges=2000000000'), ('remove_fraction=0.001'), ('remove_fraction=1'),
  ('stop=exhaust'), ('stop=decline'), ('stop=peak'), ('max_rounds=0'),
  ('max_rounds=2000000000'), ('refine=auto'), ('refine=none'), ('refine=leiden'),
  ('method=paper,refine=auto'), ('method=paper,refine=leiden'), ('resolution=0.001'),
  ('resolution=1e9'), ('method=leiden,resolution=2'), ('method=louvain,resolution=2'),
  ('method=paper,resolution=2'), ('min_size=1'), ('min_size=1000000000'),
  ('method=infomap,min_size=7'), ('round=0'), ('round=1'), ('round=5,stop=exhaust'),
  ('round=1,refine=none'), ('source=target,target=source'), ('weight=none'), ('weight=calls'),
  ('vertices=karate'), ('trim=true'), ('trim=false'), ('trim=yes'), ('trim=no'), ('trim=on'),
  ('trim=off'), ('trim=1'), ('trim=0'), ('threads=1'), ('threads=1024'), ('max_memory_mb=1'),
  ('max_memory_mb=1000000000'), ('progress=false'), ('{}'),
  ('{"seed":7,"method":"leiden","trim":true,"resolution":null}'), (''),
  ('weight="none", seed=2');
SELECT count(*), min(vertices), max(edges) FROM shared s, flock_summary('calls', s.options);
--> 70|34|78
SELECT count(*) FROM shared s, flock_communities('calls', s.options);
--> 2380
SELECT count(*) FROM shared s, flock_edges('calls', s.options);
--> 5460
SELECT sum(size) FROM shared s, flock_profiles('calls', s.options);
--> 2380
SELECT count(*) FROM shared WHERE flock_svg('calls', options) LIKE '%<svg%';
--> 70
DELETE FROM shared WHERE json_valid(options) OR options LIKE '%method=l%' OR options LIKE '%method=i%'
  OR options LIKE '%greedy' OR options LIKE 'steps=1000000%';
SELECT count(*) FROM shared s, flock_rounds('calls', s.options) WHERE round = 0;
--> 59
SELECT count(*) FROM shared s, flock_trace('calls', s.options) WHERE step = 0;
--> 4602
SELECT flock_svg('karate', 'plot=graph') LIKE '%<svg%', flock_svg('karate', 'plot=rounds') LIKE '%<svg%';
--> 1|1
SELECT count(*) FROM flock_summary
 WHERE flock_graph = 'VALUES (1, 2)' AND flock_options = 'progress=true';
--> 1
SELECT printf('%.9f', flock_modularity('karate', 'SELECT value, value > 17 FROM generate_series(1, 34)',
  'source=source, target=target, weight=none, vertices=karate, trim=true, resolution=2, ' ||
  'threads=1, max_memory_mb=9, progress=false'));
--> -0.257067719
SELECT printf('%.9f %.9f', flock_ari(source, target), flock_nmi(source, target)) FROM karate;
--> -0.078838174 0.480595051
