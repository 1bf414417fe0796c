-- The columns of each function, with their declared types, and its numbers of arguments.

SELECT name, type, hidden FROM pragma_table_xinfo('flock_communities');
--> vertex||0
--> community|INTEGER|0
--> community_size|INTEGER|0
--> belonging|REAL|0
--> flock_graph||1
--> flock_options||1
SELECT name, type, hidden FROM pragma_table_xinfo('flock_rounds');
--> round|INTEGER|0
--> removed|INTEGER|0
--> remaining|INTEGER|0
--> communities|INTEGER|0
--> largest|INTEGER|0
--> modularity|REAL|0
--> steps|INTEGER|0
--> mean_misalignment|REAL|0
--> cut_misalignment|REAL|0
--> is_best|INTEGER|0
--> flock_graph||1
--> flock_options||1
SELECT name, type, hidden FROM pragma_table_xinfo('flock_summary');
--> method|TEXT|0
--> vertices|INTEGER|0
--> edges|INTEGER|0
--> communities|INTEGER|0
--> modularity|REAL|0
--> rounds|INTEGER|0
--> best_round|INTEGER|0
--> rows_read|INTEGER|0
--> self_loops|INTEGER|0
--> duplicates|INTEGER|0
--> skipped_rows|INTEGER|0
--> source_column|TEXT|0
--> target_column|TEXT|0
--> weight_column|TEXT|0
--> options|TEXT|0
--> milliseconds|REAL|0
--> reused|INTEGER|0
--> flock_graph||1
--> flock_options||1
SELECT name, type, hidden FROM pragma_table_xinfo('flock_edges');
--> source||0
--> target||0
--> weight|REAL|0
--> misalignment|REAL|0
--> removed_round|INTEGER|0
--> source_community|INTEGER|0
--> target_community|INTEGER|0
--> flock_graph||1
--> flock_options||1
SELECT name, type, hidden FROM pragma_table_xinfo('flock_profiles');
--> community|INTEGER|0
--> size|INTEGER|0
--> internal_weight|REAL|0
--> boundary_weight|REAL|0
--> conductance|REAL|0
--> modularity|REAL|0
--> hub||0
--> flock_graph||1
--> flock_options||1
SELECT name, type, hidden FROM pragma_table_xinfo('flock_trace');
--> step|INTEGER|0
--> source||0
--> target||0
--> misalignment|REAL|0
--> flock_graph||1
--> flock_options||1
SELECT name, type, hidden FROM pragma_table_xinfo('flock_planted');
--> source|INTEGER|0
--> target|INTEGER|0
--> source_group|INTEGER|0
--> target_group|INTEGER|0
--> flock_options||1
SELECT name, type, hidden FROM pragma_table_xinfo('flock_lfr');
--> source|INTEGER|0
--> target|INTEGER|0
--> source_group|INTEGER|0
--> target_group|INTEGER|0
--> flock_options||1
SELECT count(*) FROM pragma_function_list WHERE name = 'flock_version' AND narg = 0;
--> 1
SELECT count(*) FROM pragma_function_list WHERE name = 'flock_svg' AND narg = 1;
--> 1
SELECT count(*) FROM pragma_function_list WHERE name = 'flock_svg' AND narg = 2;
--> 1
SELECT count(*) FROM pragma_function_list WHERE name = 'flock_modularity' AND narg = 2;
--> 1
SELECT count(*) FROM pragma_function_list WHERE name = 'flock_modularity' AND narg = 3;
--> 1
SELECT count(*) FROM pragma_function_list WHERE name = 'flock_ari' AND narg = 2;
--> 1
SELECT count(*) FROM pragma_function_list WHERE name = 'flock_nmi' AND narg = 2;
--> 1
