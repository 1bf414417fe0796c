# The extension's code, as objects that both the loadable and the static library are made from.
file(GLOB_RECURSE plugin_sources CONFIGURE_DEPENDS *.cpp)
add_library(flock_plugin OBJECT ${plugin_sources})
target_link_libraries(flock_plugin PUBLIC flock_formats PRIVATE PkgConfig::utf8proc)
# Headers only: SQLite is reached through the host's function table, and the rest are inlined.
target_include_directories(flock_plugin SYSTEM PRIVATE
  ${SQLite3_INCLUDE_DIRS} ${XXHASH_INCLUDE_DIR})
target_compile_definitions(flock_plugin PRIVATE FLOCK_VERSION="${PROJECT_VERSION}")

include(${PROJECT_SOURCE_DIR}/cmake/Page.cmake)
flock_embed_page(${CMAKE_CURRENT_BINARY_DIR}/generated/page.inc)
target_include_directories(flock_plugin PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

flock_add_loadable(flock)
target_link_libraries(flock PRIVATE flock_plugin)
