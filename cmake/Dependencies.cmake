# scripts/deps/build.txt names the Debian packages that provide these.

find_package(Threads REQUIRED)
if(FLOCK_SOURCES)
  include(${CMAKE_CURRENT_LIST_DIR}/Bundled.cmake)
  return()
endif()

find_package(SQLite3 REQUIRED)
find_package(hwy REQUIRED)

# igraph's CMake package points at its static library, which is not position-independent.
find_package(PkgConfig REQUIRED)
pkg_check_modules(igraph REQUIRED IMPORTED_TARGET igraph>=0.10 igraph<2)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)

find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

# For flock_parse. The JSON library is headers only.
find_package(ZLIB REQUIRED)
find_package(EXPAT REQUIRED)
find_path(JSON_INCLUDE_DIR nlohmann/json.hpp REQUIRED)

# core/platform/read_real.h needs fast_float with libc++.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__cpp_lib_to_chars version FLOCK_HAS_FROM_CHARS)
if(NOT FLOCK_HAS_FROM_CHARS)
  find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)
endif()
