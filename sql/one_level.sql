-- One level of the hierarchy of `edges` as a flat partition: the coarsest, or the one chosen with
--
--   .parameter set @level 2
--
-- A vertex whose branch ends above that level keeps its leaf, so each vertex has one row.

SELECT vertex, community, community_size
  FROM flock_hierarchy('edges')
 WHERE level = coalesce(@level, 0) OR (level < @level AND is_leaf);
