-- Writes `edges` and its communities to gephi-nodes.csv and gephi-edges.csv, with the column names
-- of Gephi's spreadsheet import. If detection fails, neither file is touched. Leaves the shell in
-- box mode.
--
-- A spreadsheet would run an id such as =1+1 as a formula, so in both files it gets a ' before it.
-- So does an id that starts with ', which keeps all ids distinct. Gephi takes a backslash for an
-- escape, so each is doubled.

DROP TABLE IF EXISTS temp.flock_gephi_nodes;
DROP TABLE IF EXISTS temp.flock_gephi_files;
CREATE TEMP TABLE flock_gephi_nodes AS
SELECT vertex,
       printf('"%s%w"',
              iif(ltrim(vertex, char(9, 10, 13, 32)) GLOB '[-=+@'']*'
                    AND NOT (vertex GLOB '-[0-9]*' AND substr(vertex, 2) NOT GLOB '*[^0-9.]*'),
                  '''', ''),
              replace(vertex, '\', '\\')) AS id,
       community, belonging
  FROM flock_communities('edges');
CREATE INDEX temp.flock_gephi_nodes_by_vertex ON flock_gephi_nodes(vertex);

CREATE TEMP TABLE flock_gephi_files AS
SELECT 'gephi-nodes.csv' AS name, 'Id,Label,community,belonging' AS header,
       group_concat(printf('%s,%s,%s,%s' || char(13, 10), id, id, community, belonging), '') AS rows
  FROM temp.flock_gephi_nodes
UNION ALL
SELECT 'gephi-edges.csv', 'Source,Target,Type,Weight,is_cut,misalignment,removed_round',
       group_concat(printf('%s,%s,Undirected,%s,%s,%s,%s' || char(13, 10), a.id, b.id, weight,
                           source_community <> target_community, misalignment, removed_round), '')
  FROM flock_edges('edges') e
  LEFT JOIN temp.flock_gephi_nodes a ON a.vertex = e.source
  LEFT JOIN temp.flock_gephi_nodes b ON b.vertex = e.target;

-- With its third argument, writefile gives an error if it cannot write.
.mode box
SELECT name FROM temp.flock_gephi_files
 WHERE writefile(name, header || char(13, 10) || coalesce(rows, ''), 0) IS NULL;

DROP TABLE IF EXISTS temp.flock_gephi_nodes;
DROP TABLE IF EXISTS temp.flock_gephi_files;
