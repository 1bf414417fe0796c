-- Saves the nested communities of `edges` in the table `community_tree`, replacing any table of
-- that name: a row for each community, with its children and members as JSON arrays, and at most 10
-- members in one without children. After an error the old table is as it was.
--
-- The view `graphrag_communities` shows it as GraphRAG's communities table. The ids in `edges` are
-- taken for those of entities, and the lists of relationships and text units are empty.

DROP TABLE IF EXISTS temp.flock_found;
CREATE TEMP TABLE flock_found AS
WITH nodes AS MATERIALIZED (
  SELECT community, level, parent, json_group_array(vertex) AS members
    FROM flock_hierarchy('edges', 'max_size=10')
   GROUP BY community
), families AS MATERIALIZED (
  SELECT parent AS community, json_group_array(community) AS children FROM nodes GROUP BY parent
)
SELECT community, level, parent, coalesce(children, '[]'), members
  FROM nodes LEFT JOIN families USING (community);

-- All or nothing, as save.sql explains.
PRAGMA defer_foreign_keys = ON;
DROP TABLE IF EXISTS temp.flock_guard;
CREATE TEMP TABLE flock_guard(nested, whole CONSTRAINT "nothing was saved" CHECK (whole));
INSERT INTO temp.flock_guard(nested) SELECT * FROM pragma_defer_foreign_keys;
SAVEPOINT flock;
PRAGMA main.incremental_vacuum(1);

DROP TABLE IF EXISTS community_tree;
CREATE TABLE community_tree(
  community INTEGER PRIMARY KEY,
  level INTEGER NOT NULL,
  parent INTEGER REFERENCES community_tree,  -- NULL at level 0
  children TEXT NOT NULL,
  members TEXT NOT NULL
);
CREATE VIEW IF NOT EXISTS graphrag_communities AS
SELECT 'community-' || community AS id, community AS human_readable_id, community, level,
       coalesce(parent, -1) AS parent, children, 'Community ' || community AS title,
       (SELECT json_group_array('' || value) FROM json_each(members)) AS entity_ids,
       '[]' AS relationship_ids, '[]' AS text_unit_ids, date('now') AS period,
       json_array_length(members) AS size
  FROM community_tree;
INSERT INTO community_tree
SELECT * FROM temp.flock_found WHERE NOT EXISTS (SELECT 1 FROM community_tree);

UPDATE temp.flock_guard
   SET whole = changes() = (SELECT count(*) FROM temp.flock_found)
               AND changes() = (SELECT count(*) FROM community_tree);
UPDATE OR ROLLBACK temp.flock_guard SET whole = whole IS 1;
INSERT OR ROLLBACK INTO community_tree(rowid) SELECT 0 FROM (VALUES (1), (2))
 WHERE NOT EXISTS (SELECT 1 FROM sqlite_temp_master WHERE name = 'flock_guard');
PRAGMA defer_foreign_keys = ON;
RELEASE flock;
UPDATE OR ROLLBACK temp.flock_guard
   SET whole = whole AND nested = (SELECT * FROM pragma_defer_foreign_keys);
DROP TABLE temp.flock_guard;
DROP TABLE IF EXISTS temp.flock_found;
