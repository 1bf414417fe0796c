-- The vertices of `edges` that lie between two communities: their second has a probability of at
-- least 0.25. The most torn come first.

WITH memberships AS MATERIALIZED (SELECT * FROM flock_memberships('edges') WHERE rank <= 2)
SELECT vertex, own.community, round(own.probability, 2) AS probability,
       other.community AS other_community, round(other.probability, 2) AS other_probability
  FROM memberships own JOIN memberships other USING (vertex)
 WHERE own.rank = 1 AND other.rank = 2 AND other.probability >= 0.25
 ORDER BY other.probability DESC, vertex;
