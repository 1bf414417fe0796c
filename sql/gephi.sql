-- Writes `edges` and its communities to gephi-nodes.csv and gephi-edges.csv, with the column names
-- of Gephi's spreadsheet import. Leaves the shell in box mode.
--
-- A spreadsheet would run an id such as =1+1 as a formula, so in both files it gets a ' before it.
-- So does an id that starts with ', which keeps all ids distinct.

DROP TABLE IF EXISTS temp.flock_gephi_nodes;
CREATE TEMP TABLE flock_gephi_nodes(vertex PRIMARY KEY, id, community, belonging);
INSERT INTO flock_gephi_nodes
SELECT vertex,
       iif(ltrim(vertex, char(9, 10, 13, 32)) GLOB '[-=+@'']*'
             AND NOT (vertex GLOB '-[0-9]*' AND substr(vertex, 2) NOT GLOB '*[^0-9.]*'),
           '''' || vertex, vertex),
       community, belonging
  FROM flock_communities('edges');

.mode csv
.headers on

.once gephi-nodes.csv
SELECT id AS Id, id AS Label, community, belonging FROM flock_gephi_nodes;

.once gephi-edges.csv
SELECT a.id AS Source, b.id AS Target, 'Undirected' AS Type, weight AS Weight,
       source_community <> target_community AS is_cut, misalignment, removed_round
  FROM flock_edges('edges') e
  LEFT JOIN flock_gephi_nodes a ON a.vertex = e.source
  LEFT JOIN flock_gephi_nodes b ON b.vertex = e.target;

.mode box
DROP TABLE temp.flock_gephi_nodes;
