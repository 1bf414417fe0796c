-- Times flock_describe on a million texts of ten words, and then FTS5's indexing of the same texts.
-- Nine words follow Zipf's law over 200,000, and one belongs to the text's group, of 1,000.
CREATE TABLE draws AS
  SELECT value / 9 AS id, pow(200000, value * 2654435761 % 4294967291 * 48271 % 2147483647 / 2147483647.0) AS rank
    FROM generate_series(0, 8999999);
CREATE TABLE texts AS
  SELECT id, group_concat(printf('w%x', CAST(rank AS INTEGER) * 7919), ' ') || ' topic' || (id % 1000) AS text
    FROM draws GROUP BY id;
CREATE TABLE groups AS SELECT id, id % 1000 AS community FROM texts;
CREATE VIRTUAL TABLE indexed USING fts5(text, content='', detail=none);

.timer on
SELECT 'flock_describe: ' || sum(rank = 1 AND value = 'topic' || community) || ' groups named, with '
       || count(*) || ' traits' FROM flock_describe('groups', 'texts', 'progress=false');
.print FTS5:
INSERT INTO indexed SELECT text FROM texts;
