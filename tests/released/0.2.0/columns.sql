-- The columns of the functions that 0.2.0 added, and their numbers of arguments.

SELECT name, type, hidden FROM pragma_table_xinfo('flock_hierarchy');
--> vertex||0
--> level|INTEGER|0
--> community|INTEGER|0
--> parent|INTEGER|0
--> community_size|INTEGER|0
--> is_leaf|INTEGER|0
--> is_answer|INTEGER|0
--> flock_graph||1
--> flock_options||1
SELECT name, type, hidden FROM pragma_table_xinfo('flock_memberships');
--> vertex||0
--> community|INTEGER|0
--> probability|REAL|0
--> rank|INTEGER|0
--> flock_graph||1
--> flock_options||1
SELECT name, type, hidden FROM pragma_table_xinfo('flock_significance');
--> modularity|REAL|0
--> null_mean|REAL|0
--> null_sd|REAL|0
--> z|REAL|0
--> p_value|REAL|0
--> samples|INTEGER|0
--> flock_graph||1
--> flock_options||1
SELECT name, type, hidden FROM pragma_table_xinfo('flock_parse');
--> source||0
--> target||0
--> weight|REAL|0
--> source_label|TEXT|0
--> target_label|TEXT|0
--> flock_content||1
--> flock_options||1
SELECT name, type, hidden FROM pragma_table_xinfo('flock_check');
--> kind|TEXT|0
--> message|TEXT|0
--> flock_graph||1
--> flock_options||1
SELECT count(*) FROM pragma_function_list WHERE name = 'flock_configure' AND narg = 1;
--> 1
