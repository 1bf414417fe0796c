-- The generators' rows, with every option. The hashes cover every bit of every cell.

SELECT hex(sha3_query('SELECT * FROM flock_planted()'));
--> 67C546D2DE8F1F6FEA7A4C917DBC64D4ACA2B110D7A3A1AAAF19794BF9E56C20
SELECT hex(sha3_query('SELECT * FROM flock_planted(''sizes="30,7,90", degree=5.5, p_in=0.9, seed=-3'')'));
--> D3D32645B38A209C006E6ADE4A591CB8C3F47D8A7FABE75E86DAC54B4C6D7F5F
SELECT hex(sha3_query('SELECT * FROM flock_planted(''{"sizes": [9, 9], "p_in": 0}'')'));
--> CA1A3CECDA90CEEB7E8750F762757CB20F5727BD80913FBFFA9D458CD3377575
SELECT hex(sha3_query('SELECT * FROM flock_planted(''p_in=1, threads=2, max_memory_mb=9, progress=false'')'));
--> E24924F66BB20EF87B258FC8A0DD41FA362C94A271C457C51E1AC233EA4137AD
SELECT hex(sha3_query('SELECT * FROM flock_lfr()'));
--> F7F81BA984F4E9C3B0A27B93621D31490F99F78FAFCFA9FE7795CBC607FE4BF6
SELECT hex(sha3_query('SELECT * FROM flock_lfr(''vertices=3000, degree=12.5, max_degree=80, mu=0.55, seed=4'')'));
--> C6103E33FD1E962A90A9B49D1F3A5C80E0DAB083C906E933F405DCA1638EE154
SELECT hex(sha3_query('SELECT * FROM flock_lfr(''degree_exponent=2.5, size_exponent=1.5, min_size=15, max_size=120'')'));
--> D1ACB5E4C042BD282589EF2E9A3D0A8B0C2B744B02224645DE6047132B48CC6E
SELECT hex(sha3_query('SELECT * FROM flock_lfr(''mu=0, threads=2, max_memory_mb=9, progress=false'')'));
--> 41360F89E0B2128D0048CB4806A6E89C5378CB1FEBBEF4DF15DEB47A7FE0D8FF
