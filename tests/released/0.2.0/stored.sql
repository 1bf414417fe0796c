-- What users have stored: the options of flock_summary, hierarchies, and the tables of the recipes.

CREATE TABLE saved(vertex, community);
CREATE TABLE stored(options);
INSERT INTO stored VALUES
  ('{"method":"flock","seed":1,"alpha":0.9,"dimensions":4,"runs":8,"stop":"peak","refine":"auto","min_size":1,"communities":2,"source":"source","target":"target","weight":"none"}'),
  ('{"method":"flock","seed":1,"alpha":0.9,"dimensions":4,"runs":8,"stop":"peak","refine":"auto","min_size":2,"max_size":10,"source":"source","target":"target","weight":"none"}'),
  ('{"method":"paper","seed":1,"alpha":0.1,"dimensions":3,"runs":10,"steps":100,"remove_fraction":0.01,"stop":"exhaust","refine":"none","min_size":1,"communities":3,"max_size":20,"source":"source","target":"target","weight":"none"}'),
  ('{"method":"leiden","seed":1,"min_size":1,"max_size":10,"source":"source","target":"target","weight":"none"}'),
  ('{"method":"flock","seed":1,"alpha":0.9,"dimensions":4,"runs":8,"stop":"peak","refine":"auto","min_size":1,"previous":"saved","source":"source","target":"target","weight":"none"}'),
  ('{"method":"flock","seed":1,"alpha":0.9,"dimensions":4,"runs":8,"stop":"peak","refine":"auto","min_size":1,"source":"source","target":"target","weight":"none","bipartite":true}'),
  ('{"method":"flock","seed":1,"alpha":0.9,"dimensions":4,"runs":8,"stop":"peak","refine":"auto","min_size":1,"source":"source","target":"target","weight":"none","bipartite":false}');
-- Each member of the saved JSON must come back in the new one.
SELECT s.rowid, count(*)
  FROM stored s, flock_summary('karate', s.options) f, json_each(s.options) member
 WHERE json_extract(f.options, member.fullkey) = member.value GROUP BY 1;
--> 1|12
--> 2|12
--> 3|15
--> 4|7
--> 5|12
--> 6|12
--> 7|12
-- Four cliques in a row, which any method must find.
CREATE TABLE edges(source TEXT, target TEXT);
WITH ids AS MATERIALIZED (
  SELECT value AS id, (value > 9) + (value > 17) + (value > 24) AS clique FROM generate_series(1, 30)
)
INSERT INTO edges SELECT a.id, b.id FROM ids a, ids b
 WHERE a.id < b.id AND a.clique = b.clique OR (a.id, b.id) IN (VALUES (9, 10), (17, 18), (24, 25));
-- The rows that 0.2.0 gave for them, under numbers that a fresh run would not give.
CREATE TABLE tree(
  vertex, level INT, community INT, parent INT, community_size INT, is_leaf INT, is_answer INT
);
WITH nodes(first, last, level, community, parent) AS (
  VALUES (1, 17, 0, 24, NULL), (18, 30, 0, 25, NULL),
         (1, 9, 1, 23, 24), (10, 17, 1, 22, 24), (18, 24, 1, 21, 25), (25, 30, 1, 20, 25)
)
INSERT INTO tree SELECT '' || value, level, community, parent, last - first + 1, level, level
  FROM nodes, generate_series(first, last);
SELECT DISTINCT level, community, parent, community_size, is_leaf, is_answer
  FROM flock_hierarchy('edges', 'previous=tree') ORDER BY level, community;
--> 0|24||17|0|0
--> 0|25||13|0|0
--> 1|20|25|6|1|1
--> 1|21|25|7|1|1
--> 1|22|24|8|1|1
--> 1|23|24|9|1|1
SELECT DISTINCT community, community_size FROM flock_communities('edges', 'previous=tree') ORDER BY 1;
--> 20|6
--> 21|7
--> 22|8
--> 23|9
-- refresh.sql takes the table that it saved, and leaves its temporary tables.
CREATE TABLE communities(
  vertex TEXT PRIMARY KEY, community INTEGER NOT NULL, community_size INTEGER NOT NULL, belonging REAL
);
CREATE INDEX communities_by_number ON communities(community);
INSERT INTO communities SELECT vertex, community, community_size, 1 FROM tree WHERE is_answer;
DELETE FROM edges WHERE '30' IN (source, target);
.read sql/refresh.sql
--> 20|shrunk|5|0|1|
--> 21|same|7|0|0|
--> 22|same|8|0|0|
--> 23|same|9|0|0|
SELECT group_concat(name) FROM pragma_table_info('fates');
--> community,fate,size,joined,departed,others
SELECT group_concat(name) FROM pragma_table_info('refreshed');
--> vertex,was,community,community_size,belonging
SELECT vertex, was, community FROM refreshed WHERE was IS NOT community;
--> 30|20|
SELECT count(*), round(sum(belonging), 6) FROM communities;
--> 29|28.153175
-- So does graphrag.sql, also within a transaction of the user's.
CREATE TABLE community_tree(
  community INTEGER PRIMARY KEY, level INTEGER NOT NULL, parent INTEGER REFERENCES community_tree,
  children TEXT NOT NULL, members TEXT NOT NULL
);
INSERT INTO community_tree VALUES
  (0,1,4,'[]','["1","2","3","4","5","6","7","8","9"]'),
  (1,1,4,'[]','["10","11","12","13","14","15","16","17"]'),
  (2,1,5,'[]','["18","19","20","21","22","23","24"]'),
  (3,1,5,'[]','["25","26","27","28","29","30"]'),
  (4,0,NULL,'[0,1]','["1","2","3","4","5","6","7","8","9","10","11","12","13","14","15","16","17"]'),
  (5,0,NULL,'[2,3]','["18","19","20","21","22","23","24","25","26","27","28","29","30"]');
BEGIN;
.read sql/graphrag.sql
.read sql/save.sql
COMMIT;
SELECT name, type FROM pragma_table_info('community_tree');
--> community|INTEGER
--> level|INTEGER
--> parent|INTEGER
--> children|TEXT
--> members|TEXT
SELECT community, members FROM community_tree WHERE children = '[]';
--> 0|["1","2","3","4","5","6","7","8","9"]
--> 1|["10","11","12","13","14","15","16","17"]
--> 2|["18","19","20","21","22","23","24"]
--> 3|["25","26","27","28","29"]
SELECT count(*) FROM community_tree WHERE (parent IS NULL) <> (level = 0);
--> 0
-- The columns of the other recipes that it added.
.headers on
.parameter set @level 11
DELETE FROM edges WHERE 0 + target > 3;
.read sql/one_level.sql
--> vertex|community|community_size
--> 1|0|3
--> 2|0|3
--> 3|0|3
.read sql/components.sql
--> vertex|component|component_size
--> 1|0|3
--> 2|0|3
--> 3|0|3
.read sql/cores.sql
--> community|size|core_size|core
--> 0|3|3|["1","2","3"]
.read sql/drill_down.sql
--> part|size|hub|conductance
--> 0|3|1|
