find_package(ZLIB REQUIRED)
add_executable(speed_bench speed_bench.cpp cases.cpp copies.cpp leiden.cpp measure.cpp plm.cpp)
target_link_libraries(speed_bench PRIVATE flock_core PkgConfig::igraph SQLite::SQLite3 ZLIB::ZLIB)
target_sources(speed_bench PRIVATE ${PROJECT_SOURCE_DIR}/tests/support/database.cpp)
target_compile_definitions(speed_bench PRIVATE
  FLOCK_LIBRARY="$<TARGET_FILE:flock>" FLOCK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
set_target_properties(speed_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(speed_bench flock)
