-- Saves the communities of `edges` in the table `communities`, replacing any table of that name.
-- After an error the old table is as it was.
--
-- Joins to the saved table are fast only if `vertex` has the type of the ids that it is joined to,
-- and CREATE TABLE ... AS would leave it without one. TEXT suits a CSV import. If your ids are
-- INTEGER columns, change it to that.

DROP TABLE IF EXISTS temp.flock_found;
CREATE TEMP TABLE flock_found AS
SELECT vertex, community, community_size, belonging FROM flock_communities('edges');

-- The shell goes on after an error, so a guard rolls back unless every row arrived, and again if a
-- reader kept RELEASE from committing. defer_foreign_keys tells whether a transaction is open,
-- since it lapses when one ends. incremental_vacuum takes the write lock: a transaction waits for
-- other writers only if it begins with a write.
PRAGMA defer_foreign_keys = ON;
DROP TABLE IF EXISTS temp.flock_guard;
CREATE TEMP TABLE flock_guard(nested, whole CONSTRAINT "nothing was saved" CHECK (whole));
INSERT INTO temp.flock_guard(nested) SELECT * FROM pragma_defer_foreign_keys;
SAVEPOINT flock;
PRAGMA main.incremental_vacuum(1);

DROP TABLE IF EXISTS communities;
CREATE TABLE communities(
  vertex TEXT PRIMARY KEY,
  community INTEGER NOT NULL,
  community_size INTEGER NOT NULL,
  belonging REAL
);
CREATE INDEX communities_by_number ON communities(community);
INSERT INTO communities SELECT * FROM temp.flock_found WHERE NOT EXISTS (SELECT 1 FROM communities);

UPDATE temp.flock_guard
   SET whole = changes() = (SELECT count(*) FROM temp.flock_found)
               AND changes() = (SELECT count(*) FROM communities);
UPDATE OR ROLLBACK temp.flock_guard SET whole = whole IS 1;
-- If there was no room even for the guard:
INSERT OR ROLLBACK INTO communities(rowid) SELECT 0 FROM (VALUES (1), (2))
 WHERE NOT EXISTS (SELECT 1 FROM sqlite_temp_master WHERE name = 'flock_guard');
PRAGMA defer_foreign_keys = ON;
RELEASE flock;
UPDATE OR ROLLBACK temp.flock_guard
   SET whole = whole AND nested = (SELECT * FROM pragma_defer_foreign_keys);
DROP TABLE temp.flock_guard;
DROP TABLE IF EXISTS temp.flock_found;
