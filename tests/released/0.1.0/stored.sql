-- What users have stored: the options of flock_summary, and the tables of the recipes.

CREATE TABLE calls AS SELECT *, 1 + target % 3 AS calls FROM karate;
CREATE TABLE stored(options);
INSERT INTO stored VALUES
  ('{"method":"flock","seed":1,"alpha":0.9,"dimensions":4,"runs":8,"stop":"peak","refine":"auto","min_size":1,"source":"source","target":"target","weight":"none"}'),
  ('{"method":"paper","seed":1,"alpha":0.1,"dimensions":3,"runs":10,"steps":100,"remove_fraction":0.01,"stop":"exhaust","refine":"none","resolution":1,"min_size":1,"source":"source","target":"target","weight":"none"}'),
  ('{"method":"leiden","seed":1,"resolution":0.1,"min_size":1,"source":"source","target":"target","weight":"none"}'),
  ('{"method":"louvain","seed":-5,"min_size":1,"source":"source","target":"target","weight":"none"}'),
  ('{"method":"fastgreedy","seed":1,"min_size":3,"source":"source","target":"target","weight":"none"}'),
  ('{"method":"infomap","seed":1,"min_size":1,"source":"source","target":"target","weight":"none"}'),
  ('{"method":"flock","seed":1,"alpha":0.9,"dimensions":4,"runs":8,"steps":1000,"tolerance":0.01,"remove_edges":3,"stop":"decline","max_rounds":9,"refine":"leiden","min_size":1,"source":"source","target":"target","weight":"none"}'),
  ('{"method":"flock","seed":1,"alpha":0.9,"dimensions":4,"runs":8,"steps":4,"remove_fraction":0.3,"stop":"peak","refine":"none","min_size":1,"round":2,"source":"source","target":"target","weight":"none"}'),
  ('{"method":"paper","seed":1,"alpha":0.1,"dimensions":3,"runs":10,"steps":1000000,"tolerance":0.1,"remove_fraction":0.01,"stop":"exhaust","refine":"none","resolution":1,"min_size":1,"source":"source","target":"target","weight":"calls","vertices":"karate","trim":true}');
-- Each member of the saved JSON must come back in the new one.
SELECT s.rowid, count(*)
  FROM stored s, flock_summary('calls', s.options) f, json_each(s.options) member
 WHERE json_extract(f.options, member.fullkey) = member.value GROUP BY 1;
--> 1|11
--> 2|14
--> 3|7
--> 4|6
--> 5|6
--> 6|6
--> 7|15
--> 8|14
--> 9|17
SELECT hex(sha3_query('SELECT f.* FROM stored s, flock_communities(''calls'', s.options) f
  WHERE s.options ->> ''method'' = ''paper'''));
--> 99BE37F9627858D0FE4619A660947FEA099AA3E1785187409DA6945A5DC514D4
CREATE TABLE edges AS SELECT * FROM karate;
CREATE TABLE memberships AS SELECT source AS person, target AS item FROM karate;
.read sql/save.sql
.read sql/project.sql
--> 165|0
SELECT name, type FROM pragma_table_info('communities');
--> vertex|TEXT
--> community|INTEGER
--> community_size|INTEGER
--> belonging|REAL
SELECT name FROM pragma_table_info('projection');
--> source
--> target
--> weight
SELECT vertices, edges, weight_column FROM flock_summary('projection');
--> 26|165|weight
SELECT abs(flock_modularity('edges', 'communities') - modularity) < 1e-12 FROM flock_summary('edges');
--> 1
