-- Saves the nested communities of `edges` in the table `community_tree`, replacing any table of
-- that name. It has the shape of GraphRAG's communities table: a row for each community, with its
-- children and members as JSON arrays, and at most 10 members in one without children.

DROP TABLE IF EXISTS community_tree;
CREATE TABLE community_tree(
  community INTEGER PRIMARY KEY,
  level INTEGER NOT NULL,
  parent INTEGER REFERENCES community_tree,  -- NULL at level 0
  children TEXT NOT NULL,
  members TEXT NOT NULL
);

WITH nodes AS MATERIALIZED (
  SELECT community, level, parent, json_group_array(vertex) AS members
    FROM flock_hierarchy('edges', 'max_size=10')
   GROUP BY community
), families AS MATERIALIZED (
  SELECT parent AS community, json_group_array(community) AS children FROM nodes GROUP BY parent
)
INSERT INTO community_tree
SELECT community, level, parent, coalesce(children, '[]'), members
  FROM nodes LEFT JOIN families USING (community);
