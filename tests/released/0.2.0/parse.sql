-- What flock_parse gives for each format and option. In the texts, \n and \t are a line end and a tab.

CREATE TABLE files(content, options);
INSERT INTO files VALUES
  ('source,target\nann,bo\nbo,cy\nbo,ann\ndee,', ''),
  ('7,007\n-3,2.50', ''),
  ('From;To;Weight\nann;bo;2,5\nbo;cy;1.200', ''),
  ('sep=;\nann;bo\nbo;cy\nann;cy', ''),
  ('| from | to |\n|---|---|\n| ann | bo |\n| bo | cy |', ''),
  ('# Directed graph\n# FromNodeId\tToNodeId\n1\t2\n2\t3', ''),
  (',caller,callee\n0,ann,bo\n1,bo,cy\n2,ann,cy', ''),
  ('Calls in May\ncaller;callee;minutes\nann;bo;2,5\nbo;cy;12\nTotal;;14,5', 'weight=minutes'),
  ('from,to\n"Lee, Kim","Ed ""E"""', ''),
  ('1 2 {''weight'': 2.5}\n2 3 {''weight'': 4}', ''),
  ('1 2 2.5 1700000000\n2 3 4 1700000001', ''),
  ('userId,movieId,rating,timestamp\n1,1,4,964982703\n1,3,5,964981247', ''),
  ('source,target,source_label,target_label\n1,2,a,b', ''),
  ('% sym posweighted\n% 2 3 3\n1 2 9\n2 3 1', ''),
  ('% bip unweighted\n1 1\n2 1', ''),
  ('a pp b c\nb pd d\ne\n', ''),
  (',a,b,c,d\na,0,1,0,0\nb,1,0,2,0\nc,0,2,0,0\nd,0,0,0,0', ''),
  ('0 1 1\n1 0 0\n1 0 0', ''),
  (',p,q,r\nf,1,0,0\ng,0,2,0', ''),
  ('%%MatrixMarket matrix coordinate real symmetric\n3 3 1\n2 1 .5', ''),
  ('%%MatrixMarket matrix coordinate integer general\n1 2 1\n1 1 4', ''),
  ('%%MatrixMarket matrix array real general\n2 2\n0\n3\n3\n0', ''),
  ('*Vertices 3\n1 "a b"\n2 c\n*Arcs\n1 2 2\n*Edges\n2 1 3', ''),
  ('*Vertices 3\n*Arcslist\n1 2 3', ''),
  ('*Vertices 3\n*Matrix\n0 2 0\n2 0 0\n0 0 0', ''),
  ('graph [ node [ id 1 label "Zo&euml;" ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 value 2.5 ] ]', ''),
  ('<graphml><key id="d0" for="node" attr.name="name"/><key id="d1" for="edge" attr.name="weight"><default>3</default></key><graph><node id="a"><data key="d0">A &amp; B</data></node><node id="b"/><node id="c"/><edge source="a" target="b"/><edge source="b" target="c"><data key="d1">2</data></edge></graph></graphml>', ''),
  ('<gexf><graph><nodes><node id="0" label="A"/><node id="1"/><node id="2"/></nodes><edges><edge source="0" target="1" weight="2"/></edges></graph></gexf>', ''),
  ('{"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": 0, "value": 2}]}', ''),
  ('{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "edges": [{"from": "a", "to": "b"}]}', ''),
  ('{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}], "edges": [{"data": {"source": "a", "target": "b", "weight": 2}}]}}', ''),
  ('{"src": 1, "dst": 2}\n{"src": 2, "dst": 3}', ''),
  ('[[1, 2, 0.5], [2, 3, 4]]', ''),
  (x'1f8b0800000000000203335430e2325230e60200f5f12b9608000000', ''),
  (x'fffe660072006f006d002c0074006f000d000a005a006f00eb002c007167ac4e0d000a00', ''),
  (x'66726f6d2c746f0a5a6feb2c8a', 'encoding=windows-1252'),
  (x'66726f6d2c746f0a5a6feb2c62', 'encoding=latin1'),
  ('from,to\na,b', 'encoding=bytes'),
  ('cats,dogs\nann,bo\nbo,cy', 'header=true'),
  ('cats,dogs\nann,bo\nbo,cy', 'header=false'),
  ('from,to,distance\nann,bo,3', 'weight=none'),
  ('1 2 3 4\n2 3 5 6', 'source=2, target=1, weight=4'),
  ('p,q,r,s\nann,x,bo,2\nbo,y,cy,3', 'source=r, target=p, weight=s'),
  ('u,v,u_name,v_name\n1,2,a,b', 'source=u, target=v, label=name'),
  ('graph [ node [ id 1 team "x" ] node [ id 2 ] edge [ source 1 target 2 cost 7 ] ]', 'weight=cost, label=team'),
  ('1;2;1,234\n2;3;5', 'decimal=comma'),
  ('1;2;1.234\n2;3;5', 'decimal=point'),
  ('from,to\nann,bo\n#art,bo', 'comments=false'),
  ('from,to\nann,bo\n#art,bo', 'comments=true'),
  ('1 2\n3 4\n5 6', 'skip=2'),
  ('1 1\n1 2', 'bipartite=true'),
  ('user,item\n1,1\n1,2', 'bipartite=false'),
  ('1 2', 'max_memory_mb=9, threads=2, progress=false'),
  ('1,2\n2,3', 'separator=comma'),
  ('1;2\n2;3', 'separator=semicolon'),
  ('1\t2\n2\t3', 'separator=tab'),
  ('1|2\n2|3', 'separator=bar'),
  ('1 2\n2 3', 'separator=space'),
  ('0 1 1\n1 0 1\n1 1 0', 'format=edges'),
  ('1,2', 'format=csv'),
  ('1\t2', 'format=tsv'),
  ('1 2', 'format=snap'),
  ('% sym unweighted\n1 2', 'format=konect'),
  ('a b c\nb a d', 'format=sif'),
  ('a b c\nb c', 'format=adjlist'),
  ('0 1\n1 0', 'format=adjacency'),
  ('1 0\n1 1', 'format=incidence'),
  ('%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2', 'format=mtx'),
  ('*Vertices 2\n*Edges\n1 2', 'format=pajek'),
  ('graph [ edge [ source 1 target 2 ] ]', 'format=gml'),
  ('<graphml><graph><edge source="1" target="2"/></graph></graphml>', 'format=graphml'),
  ('<gexf><graph><edge source="1" target="2"/></graph></gexf>', 'format=gexf'),
  ('[[1, 2]]', 'format=json');
UPDATE files SET content = replace(replace(content, '\n', char(10)), '\t', char(9))
 WHERE typeof(content) = 'text';
SELECT f.rowid, quote(source), quote(target), weight, source_label, target_label
  FROM files f, flock_parse(f.content, f.options);
--> 1|'ann'|'bo'|1.0||
--> 1|'bo'|'cy'|1.0||
--> 1|'dee'|NULL|||
--> 2|7|'007'|1.0||
--> 2|-3|'2.50'|1.0||
--> 3|'ann'|'bo'|2.5||
--> 3|'bo'|'cy'|1200.0||
--> 4|'ann'|'bo'|1.0||
--> 4|'bo'|'cy'|1.0||
--> 4|'ann'|'cy'|1.0||
--> 5|'ann'|'bo'|1.0||
--> 5|'bo'|'cy'|1.0||
--> 6|1|2|1.0||
--> 6|2|3|1.0||
--> 7|'ann'|'bo'|1.0||
--> 7|'bo'|'cy'|1.0||
--> 7|'ann'|'cy'|1.0||
--> 8|'ann'|'bo'|2.5||
--> 8|'bo'|'cy'|12.0||
--> 9|'Lee, Kim'|'Ed "E"'|1.0||
--> 10|1|2|2.5||
--> 10|2|3|4.0||
--> 11|1|2|2.5||
--> 11|2|3|4.0||
--> 12|'userId:1'|'movieId:1'|4.0||
--> 12|'userId:1'|'movieId:3'|5.0||
--> 13|1|2|1.0|a|b
--> 14|1|2|9.0||
--> 14|2|3|1.0||
--> 15|'left:1'|'right:1'|1.0||
--> 15|'left:2'|'right:1'|1.0||
--> 16|'a'|'b'|1.0||
--> 16|'a'|'c'|1.0||
--> 16|'b'|'d'|1.0||
--> 16|'e'|NULL|||
--> 17|'a'|'b'|1.0||
--> 17|'b'|'c'|2.0||
--> 17|'d'|NULL|||
--> 18|1|2|1.0||
--> 18|1|3|1.0||
--> 19|'f'|'p'|1.0||
--> 19|'g'|'q'|2.0||
--> 19|'r'|NULL|||
--> 20|2|1|0.5||
--> 20|3|NULL|||
--> 21|'row:1'|'column:1'|4.0||
--> 21|'column:2'|NULL|||
--> 22|1|2|3.0||
--> 23|1|2|2.0|a b|c
--> 23|2|1|3.0|c|a b
--> 23|3|NULL|||
--> 24|1|2|1.0||
--> 24|1|3|1.0||
--> 25|1|2|2.0||
--> 25|3|NULL|||
--> 26|1|2|2.5|Zoë|
--> 26|3|NULL|||
--> 27|'a'|'b'|3.0|A & B|
--> 27|'b'|'c'|2.0||
--> 28|0|1|2.0|A|
--> 28|2|NULL|||
--> 29|1|0|2.0|y|x
--> 30|'a'|'b'|1.0||
--> 30|'c'|NULL|||
--> 31|'a'|'b'|2.0||
--> 32|1|2|1.0||
--> 32|2|3|1.0||
--> 33|1|2|0.5||
--> 33|2|3|4.0||
--> 34|1|2|1.0||
--> 34|2|3|1.0||
--> 35|'Zoë'|'東京'|1.0||
--> 36|'Zoë'|'Š'|1.0||
--> 37|'Zoë'|'b'|1.0||
--> 38|'a'|'b'|1.0||
--> 39|'ann'|'bo'|1.0||
--> 39|'bo'|'cy'|1.0||
--> 40|'cats'|'dogs'|1.0||
--> 40|'ann'|'bo'|1.0||
--> 40|'bo'|'cy'|1.0||
--> 41|'ann'|'bo'|1.0||
--> 42|2|1|4.0||
--> 42|3|2|6.0||
--> 43|'bo'|'ann'|2.0||
--> 43|'cy'|'bo'|3.0||
--> 44|1|2|1.0|a|b
--> 45|1|2|7.0|x|
--> 46|1|2|1.234||
--> 46|2|3|5.0||
--> 47|1|2|1.234||
--> 47|2|3|5.0||
--> 48|'ann'|'bo'|1.0||
--> 48|'#art'|'bo'|1.0||
--> 49|'ann'|'bo'|1.0||
--> 50|5|6|1.0||
--> 51|'source:1'|'target:1'|1.0||
--> 51|'source:1'|'target:2'|1.0||
--> 52|1|1|1.0||
--> 52|1|2|1.0||
--> 53|1|2|1.0||
--> 54|1|2|1.0||
--> 54|2|3|1.0||
--> 55|1|2|1.0||
--> 55|2|3|1.0||
--> 56|1|2|1.0||
--> 56|2|3|1.0||
--> 57|1|2|1.0||
--> 57|2|3|1.0||
--> 58|1|2|1.0||
--> 58|2|3|1.0||
--> 59|0|1|1.0||
--> 59|1|0|1.0||
--> 59|1|1|0.0||
--> 60|1|2|1.0||
--> 61|1|2|1.0||
--> 62|1|2|1.0||
--> 63|1|2|1.0||
--> 64|'a'|'c'|1.0||
--> 64|'b'|'d'|1.0||
--> 65|'a'|'b'|1.0||
--> 65|'a'|'c'|1.0||
--> 65|'b'|'c'|1.0||
--> 66|1|2|1.0||
--> 67|'row:1'|'column:1'|1.0||
--> 67|'row:2'|'column:1'|1.0||
--> 67|'row:2'|'column:2'|1.0||
--> 68|1|2|1.0||
--> 69|1|2|1.0||
--> 70|1|2|1.0||
--> 71|1|2|1.0||
--> 72|1|2|1.0||
--> 73|1|2|1.0||
SELECT hex(sha3_query('SELECT * FROM flock_parse(readfile(''examples/karate.csv''))'));
--> 2D6075F411C8E9C77C74DC977918172C3BC1B2ED66047AA474D4CA6353C76DFC
