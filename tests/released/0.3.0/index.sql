-- Format 1 of flock_index: two indexes, with every option between them and changes in their logs.
ATTACH 'index.db' AS old;
SELECT community, community_size, group_concat(quote(vertex), ' ')
  FROM (SELECT * FROM teams ORDER BY vertex) GROUP BY community;
--> 0|6|0 1 2 3 4 'ann'
--> 1|6|2.5 15 16 17 18 19
--> 2|6|5 6 7 8 9 '07'
--> 3|6|10 11 12 13 14 X'00'
--> 4|5|20 21 22 23 24
--> 5|5|25 26 27 28 29
--> 6|5|30 31 32 33 34
--> 7|4|35 36 37 38
--> 8|1|'zoe'
SELECT community, count(*) FROM tastes_members GROUP BY community;
--> 0|6
--> 1|6
--> 2|6
--> 3|6
SELECT community FROM teams WHERE vertex = CAST(7 AS INTEGER) ORDER BY vertex;
--> 2
--> 2
SELECT * FROM teams_events WHERE revision > 1;
--> 2|7|shrunk|4|0|1|
INSERT INTO teams(teams) VALUES ('integrity-check');
INSERT INTO tastes(tastes) VALUES ('integrity-check');
REPLACE INTO calls(caller, callee) VALUES (22, 21), ('cy', 31);
INSERT INTO teams(teams) VALUES ('update'), ('integrity-check');
INSERT INTO tastes(tastes) VALUES ('update'), ('integrity-check');
SELECT * FROM teams_members WHERE vertex IN ('bo', 'cy', 'yan') ORDER BY vertex;
--> bo|4
--> cy|6
--> yan|9
SELECT * FROM teams_events WHERE revision > 2;
--> 3|4|grown|6|1|0|
--> 3|6|grown|6|1|0|
--> 3|9|new|1|1|0|
DROP TABLE teams;
DROP TABLE tastes;
SELECT name FROM old.sqlite_master WHERE sql IS NOT NULL ORDER BY name;
--> bought
--> calls
--> one_pair
--> people
