-- Made-up embeddings: 48 articles on 4 topics, as JSON arrays of 16 numbers. An article is strong in
-- the four dimensions of its topic, and a fixed formula adds noise to all of them.

CREATE TABLE articles(id INTEGER PRIMARY KEY, topic TEXT, embedding TEXT);
INSERT INTO articles
SELECT a.value, json_extract('["birds", "bread", "chess", "trains"]', '$[' || (a.value % 4) || ']'),
       json_group_array((d.value / 4 = a.value % 4)
                        + (a.value * 16 + d.value) * (a.value + d.value * 7) % 101 / 125.0 - 0.4)
  FROM generate_series(1, 48) a, generate_series(0, 15) d
 GROUP BY a.value;
