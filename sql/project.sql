-- Turns `memberships(person, item)` into `projection(source, target, weight)`, replacing any table
-- of that name: two people are linked if they share an item, such as a paper or a product. People
-- who get no link are counted in a note. After an error the old table is as it was.
--
-- An item with n people adds 1 / (n - 1) to each of its pairs, so that it gives each person a
-- weight of 1 in all. It also makes n * (n - 1) / 2 rows, so items with more than 1,000 people are
-- left out and counted. To move that limit:
--
--   .parameter set @max_people 5000

DROP TABLE IF EXISTS temp.flock_shared_items;
CREATE TEMP TABLE flock_shared_items AS
SELECT person, item, count(*) OVER (PARTITION BY item) AS people
  FROM (SELECT DISTINCT person, item FROM memberships WHERE person <> '' AND item <> '');

DROP TABLE IF EXISTS temp.flock_found;
CREATE TEMP TABLE flock_found AS
SELECT a.person AS source, b.person AS target, sum(1.0 / (a.people - 1)) AS weight
  FROM temp.flock_shared_items a
  JOIN temp.flock_shared_items b ON b.item = a.item AND b.person > a.person
 WHERE a.people <= coalesce(@max_people, 1000)
 GROUP BY a.person, b.person;

-- All or nothing, as save.sql explains.
PRAGMA defer_foreign_keys = ON;
DROP TABLE IF EXISTS temp.flock_guard;
CREATE TEMP TABLE flock_guard(nested, whole CONSTRAINT "nothing was saved" CHECK (whole));
INSERT INTO temp.flock_guard(nested) SELECT * FROM pragma_defer_foreign_keys;
SAVEPOINT flock;
PRAGMA main.incremental_vacuum(1);

DROP TABLE IF EXISTS projection;
CREATE TABLE projection AS
SELECT person AS source, person AS target, NULL AS weight FROM memberships WHERE 0;
INSERT INTO projection SELECT * FROM temp.flock_found WHERE NOT EXISTS (SELECT 1 FROM projection);

UPDATE temp.flock_guard
   SET whole = changes() = (SELECT count(*) FROM temp.flock_found)
               AND changes() = (SELECT count(*) FROM projection);
UPDATE OR ROLLBACK temp.flock_guard SET whole = whole IS 1;
INSERT OR ROLLBACK INTO projection(rowid) SELECT 0 FROM (VALUES (1), (2))
 WHERE NOT EXISTS (SELECT 1 FROM sqlite_temp_master WHERE name = 'flock_guard');
PRAGMA defer_foreign_keys = ON;
RELEASE flock;
UPDATE OR ROLLBACK temp.flock_guard
   SET whole = whole AND nested = (SELECT * FROM pragma_defer_foreign_keys);

SELECT (SELECT count(*) FROM temp.flock_found) AS edges,
       (SELECT count(DISTINCT item) FROM temp.flock_shared_items
         WHERE people > coalesce(@max_people, 1000)) AS items_left_out
  FROM temp.flock_guard
 WHERE whole;
SELECT 'People without a link: ' || count(*) || '. To keep them as vertices, add the option '
       || 'vertices="SELECT person FROM memberships"' AS note
  FROM temp.flock_guard, (SELECT person FROM memberships WHERE person <> ''
                          EXCEPT SELECT source FROM temp.flock_found
                          EXCEPT SELECT target FROM temp.flock_found)
 WHERE whole
 GROUP BY whole;

DROP TABLE temp.flock_guard;
DROP TABLE IF EXISTS temp.flock_found;
DROP TABLE IF EXISTS temp.flock_shared_items;
