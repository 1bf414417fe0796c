# The extension's code, as objects that both the loadable and the static library are made from.
file(GLOB_RECURSE plugin_sources CONFIGURE_DEPENDS *.cpp)
add_library(flock_plugin OBJECT ${plugin_sources})
target_link_libraries(flock_plugin PUBLIC flock_core
                                   PRIVATE ZLIB::ZLIB EXPAT::EXPAT PkgConfig::utf8proc)
# Headers only: SQLite is reached through the host's function table, and the rest are inlined.
target_include_directories(flock_plugin SYSTEM PRIVATE
  ${SQLite3_INCLUDE_DIRS} ${XXHASH_INCLUDE_DIR} ${UTFCPP_INCLUDE_DIR} ${JSON_INCLUDE_DIR})
target_compile_definitions(flock_plugin PRIVATE FLOCK_VERSION="${PROJECT_VERSION}")

add_library(flock MODULE)
target_link_libraries(flock PRIVATE flock_plugin)
set_target_properties(flock PROPERTIES
  PREFIX ""
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
# nodelete keeps the library mapped once loaded. igraph brings in OpenMP and BLAS runtimes whose
# threads may outlive an unload, and SQLite unloads after a failed start without forgetting the
# functions that were already registered.
target_link_options(flock PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map LINKER:-z,nodelete)
