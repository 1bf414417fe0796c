# The extension as one archive, from the same objects as flock.so, for sqlite3_auto_extension. It
# reaches SQLite through the table that SQLite hands it, so the host chooses which SQLite to link.

add_library(flock_static STATIC $<TARGET_OBJECTS:flock_plugin> $<TARGET_OBJECTS:flock_formats>
                                $<TARGET_OBJECTS:flock_core>)
set_target_properties(flock_static PROPERTIES
  OUTPUT_NAME sqlite_flock EXPORT_NAME static LINKER_LANGUAGE CXX)
target_include_directories(flock_static INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/packaging/include>)
target_link_libraries(flock_static PRIVATE
  hwy::hwy PkgConfig::igraph ZLIB::ZLIB PkgConfig::utf8proc EXPAT::EXPAT Threads::Threads)
# A host written in C is linked without the C++ runtime unless it is named.
target_link_libraries(flock_static PRIVATE ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})

set_target_properties(flock PROPERTIES EXPORT_NAME loadable)
add_library(sqlite-flock::static ALIAS flock_static)
add_library(sqlite-flock::loadable ALIAS flock)
