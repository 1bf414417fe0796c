-- The core of each community of `edges`: the members whose probability is at least 0.9, or the
-- value chosen with
--
--   .parameter set @probability 0.99

SELECT community, count(*) AS size, sum(is_core) AS core_size,
       json_group_array(vertex) FILTER (WHERE is_core) AS core
  FROM (SELECT vertex, community, probability >= coalesce(@probability, 0.9) AS is_core
          FROM flock_memberships('edges')
         WHERE rank = 1)
 GROUP BY community
 ORDER BY community;
