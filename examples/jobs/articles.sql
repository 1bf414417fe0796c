-- Made-up embeddings: 49 titles, with JSON arrays of 16 numbers. Each of the first 48 is strong in the
-- four dimensions of its topic, and a fixed formula adds noise to all of them. The last is noise alone.

CREATE TABLE articles(id INTEGER PRIMARY KEY, title TEXT, embedding TEXT);
INSERT INTO articles
SELECT a.value,
       iif(a.value = 49, 'Minutes of the annual meeting',
           json_extract('["A guide to", "Notes on", "The joy of"]', '$[' || (a.value % 3) || ']') || ' ' ||
           json_extract('["old", "rare", "simple", "local", "winter"]', '$[' || (a.value % 5) || ']') || ' ' ||
           json_extract('["birds", "bread", "chess", "trains"]', '$[' || (a.value % 4) || ']')),
       json_group_array((a.value < 49 AND d.value / 4 = a.value % 4)
                        + (a.value * 16 + d.value) * (a.value + d.value * 7) % 101 / 125.0 - 0.4)
  FROM generate_series(1, 49) a, generate_series(0, 15) d
 GROUP BY a.value;
