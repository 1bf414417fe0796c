# Defines sqlite-flock::static, to link, and sqlite-flock::loadable, the file flock.so.

include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(hwy)
find_dependency(ZLIB)
find_dependency(EXPAT)
find_dependency(PkgConfig)

pkg_check_modules(igraph QUIET IMPORTED_TARGET igraph>=0.10 igraph<2)
if(NOT igraph_FOUND)
  set(sqlite-flock_FOUND FALSE)
  set(sqlite-flock_NOT_FOUND_MESSAGE "sqlite-flock needs igraph 0.10 or 1.0 (Debian: libigraph-dev)")
  return()
endif()

pkg_check_modules(utf8proc QUIET IMPORTED_TARGET libutf8proc)
if(NOT utf8proc_FOUND)
  set(sqlite-flock_FOUND FALSE)
  set(sqlite-flock_NOT_FOUND_MESSAGE "sqlite-flock needs utf8proc (Debian: libutf8proc-dev)")
  return()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/sqlite-flock-targets.cmake)
