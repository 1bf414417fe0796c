-- Shows the parts of one community in the hierarchy of `edges`: of flock_communities' largest, or
-- of the one chosen with
--
--   .parameter set @community 3
--
-- Choose the number of a part to go further down. A community that does not divide is its own only
-- part. Its edges stay in the temporary table `inside`, for flock_svg('inside') and the like.

DROP TABLE IF EXISTS temp.parts;
CREATE TEMP TABLE parts AS
SELECT vertex, community AS part, community_size AS size
  FROM flock_hierarchy('edges')
 WHERE coalesce(@community, 0) IN (parent, iif(is_leaf, community, NULL));
CREATE INDEX temp.parts_by_vertex ON parts(vertex);

DROP TABLE IF EXISTS temp.inside;
CREATE TEMP TABLE inside AS
SELECT source, target, weight
  FROM flock_edges('edges')
 WHERE +source IN (SELECT vertex FROM temp.parts)
   AND +target IN (SELECT vertex FROM temp.parts);

-- The hub and the conductance are as in flock_profiles, within `inside`.
WITH ends(vertex, other, weight) AS (
  SELECT source, target, weight FROM temp.inside
  UNION ALL
  SELECT target, source, weight FROM temp.inside
), members AS (
  SELECT p.part, p.size, p.vertex, total(weight) AS volume,
         total(weight) FILTER (WHERE q.part = p.part) AS within
    FROM ends JOIN temp.parts p USING (vertex) JOIN temp.parts q ON q.vertex = ends.other
   GROUP BY p.rowid
), sums AS (
  SELECT part, size, vertex AS hub, max(within), total(volume) AS volume, total(within) AS within
    FROM members
   GROUP BY part
)
SELECT part, size, hub,
       round((volume - within) / min(volume, sum(volume) OVER () - volume), 3) AS conductance
  FROM sums
 ORDER BY size DESC, part;
