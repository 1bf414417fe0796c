-- Brings the table `communities` up to date with `edges`, in one transaction. Communities keep
-- their numbers, and only rows that differ are written. The table is that of save.sql, and is made
-- if it is missing.
--
-- What became of each community is shown, and stays in the temporary table `fates`. The temporary
-- table `refreshed` has each vertex, with the community that it `was` in. After an error the saved
-- rows are as they were, and there are no fates.

DROP TABLE IF EXISTS temp.refreshed;
DROP TABLE IF EXISTS temp.fates;
DROP TABLE IF EXISTS temp.flock_found;

CREATE TABLE IF NOT EXISTS communities(
  vertex TEXT PRIMARY KEY,
  community INTEGER NOT NULL,
  community_size INTEGER NOT NULL,
  belonging REAL
);
CREATE INDEX IF NOT EXISTS communities_by_number ON communities(community);

-- Outside the transaction, so that other connections can commit meanwhile.
CREATE TEMP TABLE flock_found AS SELECT * FROM flock_communities('edges', 'previous=communities');

-- All or nothing, as save.sql explains.
PRAGMA defer_foreign_keys = ON;
DROP TABLE IF EXISTS temp.flock_guard;
CREATE TEMP TABLE flock_guard(nested, whole CONSTRAINT "nothing was saved" CHECK (whole));
INSERT INTO temp.flock_guard(nested) SELECT * FROM pragma_defer_foreign_keys;
SAVEPOINT flock;
PRAGMA main.incremental_vacuum(1);

-- The + lets an id take the type of the saved column.
CREATE TEMP TABLE refreshed AS
SELECT coalesce(saved.vertex, fresh.vertex) AS vertex, saved.community AS was,
       fresh.community, fresh.community_size, fresh.belonging
  FROM temp.flock_found fresh
  LEFT JOIN communities saved ON saved.vertex = +fresh.vertex;
INSERT INTO temp.refreshed(vertex, was)
SELECT vertex, community FROM communities WHERE vertex NOT IN (SELECT vertex FROM temp.refreshed);

INSERT INTO communities(vertex, community, community_size, belonging)
SELECT vertex, community, community_size, belonging FROM temp.refreshed WHERE community IS NOT NULL
    ON CONFLICT(vertex) DO UPDATE
   SET (community, community_size, belonging)
       = (excluded.community, excluded.community_size, excluded.belonging)
 WHERE (community, community_size, belonging)
       IS NOT (excluded.community, excluded.community_size, excluded.belonging);
DELETE FROM communities WHERE vertex IN (SELECT vertex FROM temp.refreshed WHERE community IS NULL);

CREATE TEMP TABLE fates AS
WITH flows AS MATERIALIZED (
  SELECT was, community, count(*) AS vertices FROM temp.refreshed GROUP BY was, community
), sizes AS MATERIALIZED (
  SELECT community, sum(old) AS old_size, sum(new) AS new_size, sum(kept) AS kept
    FROM (SELECT was AS community, vertices AS old, 0 AS new, 0 AS kept FROM flows
          UNION ALL
          SELECT community, 0, vertices, iif(was = community, vertices, 0) FROM flows)
   WHERE community IS NOT NULL
   GROUP BY community
), events AS MATERIALIZED (
  -- A number ended and most of its members went one way, or began and most came from one place.
  SELECT f.was, f.community, iif(source.new_size = 0 AND 2 * f.vertices > source.old_size,
                                 'merged', 'split') AS event
    FROM flows f
    JOIN sizes source ON source.community = f.was
    JOIN sizes target ON target.community = f.community
   WHERE source.new_size = 0 AND 2 * f.vertices > source.old_size
      OR target.old_size = 0 AND 2 * f.vertices > target.new_size
), involved AS MATERIALIZED (
  SELECT community, min(event) AS event, json_group_array(other) AS others
    FROM (SELECT community, event, was AS other FROM events
          UNION ALL
          SELECT was, event, community FROM events
          ORDER BY other)
   GROUP BY community
)
SELECT community,
       CASE WHEN event IS NOT NULL THEN event
            WHEN old_size = 0 THEN 'new'
            WHEN new_size = 0 THEN 'gone'
            WHEN new_size < old_size THEN 'shrunk'
            WHEN kept < new_size THEN 'grown'
            ELSE 'same' END AS fate,
       new_size AS size, new_size - kept AS joined, old_size - kept AS departed, others
  FROM sizes LEFT JOIN involved USING (community);

UPDATE temp.flock_guard
   SET whole = (SELECT count(*) FROM temp.flock_found) = (SELECT count(vertex) FROM communities)
       AND NOT EXISTS (
         SELECT 1 FROM temp.flock_found fresh
           LEFT JOIN communities saved ON saved.vertex = +fresh.vertex
          WHERE (saved.community, saved.community_size, saved.belonging)
                IS NOT (+fresh.community, +fresh.community_size, +fresh.belonging));
UPDATE OR ROLLBACK temp.flock_guard SET whole = whole IS 1;
PRAGMA defer_foreign_keys = ON;
RELEASE flock;
UPDATE OR ROLLBACK temp.flock_guard
   SET whole = whole AND nested = (SELECT * FROM pragma_defer_foreign_keys);
DROP TABLE temp.flock_guard;
DROP TABLE IF EXISTS temp.flock_found;

SELECT * FROM temp.fates ORDER BY community;
