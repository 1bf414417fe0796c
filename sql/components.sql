-- The connected components of `edges`, largest first. A community is always connected, so asking
-- for a single one gives the fewest that there can be: one for each component.

SELECT vertex, community AS component, community_size AS component_size
  FROM flock_communities('edges', 'communities=1');
