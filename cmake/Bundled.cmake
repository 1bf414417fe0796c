# The libraries as static ones, from the sources that packaging/portable/fetch.sh has put in
# FLOCK_SOURCES, and under the names that Dependencies.cmake gives to the system's. The sources are
# pinned, so we can name the few files that we need instead of running each library's own build.

# flock_bundle(NAME ALIAS FOLDER FILES...)
function(flock_bundle name alias folder)
  list(TRANSFORM ARGN PREPEND ${FLOCK_SOURCES}/${folder}/)
  add_library(${name} STATIC EXCLUDE_FROM_ALL ${ARGN})
  add_library(${alias} ALIAS ${name})
  target_include_directories(${name} SYSTEM PUBLIC ${FLOCK_SOURCES}/${folder})
  target_compile_options(${name} PRIVATE -w -O2)
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF C_VISIBILITY_PRESET hidden)
endfunction()

set(generated ${PROJECT_BINARY_DIR}/bundled)

function(flock_bundle_igraph)
  set(root ${FLOCK_SOURCES}/igraph)
  file(STRINGS ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/igraph-files.txt files REGEX "^[^#]")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
               ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/igraph-files.txt)
  flock_bundle(bundled_igraph PkgConfig::igraph igraph ${files})
  target_include_directories(bundled_igraph SYSTEM
    PUBLIC ${root}/include ${generated}/igraph
    PRIVATE ${root}/src ${root}/vendor ${root}/vendor/infomap/src
            ${generated}/igraph-private)
  target_compile_definitions(bundled_igraph PRIVATE IGRAPH_FILE_BASENAME=__FILE_NAME__ NCOMPLEX)
  # Session::on_fatal_error throws through its frames.
  target_compile_options(bundled_igraph PRIVATE -fexceptions)
  set_target_properties(bundled_igraph PROPERTIES CXX_STANDARD 14 CXX_EXTENSIONS ON UNITY_BUILD ON
                        UNITY_BUILD_MODE GROUP)
  foreach(group infomap cs) # Each of these compiles fastest as one file.
    set(members ${files})
    list(FILTER members INCLUDE REGEX "^vendor/${group}/")
    list(TRANSFORM members PREPEND ${root}/)
    set_source_files_properties(${members} PROPERTIES UNITY_GROUP ${group})
  endforeach()

  if(WIN32)
    # Its linker wants a definition even for what only dropped functions call: here, the solvers.
    set(solvers add cholsol droptol dropzeros fkeep gaxpy happly ipvec lsolve ltsolve lu lusol
                multiply permute qr sqr transpose usolve utsolve)
    list(TRANSFORM solvers PREPEND cs_igraph_)
    list(APPEND solvers igraph_arpack_options_get_default igraph_arpack_rnsolve igraph_arpack_rssolve)
    list(JOIN solvers "\n#pragma weak " pragmas)
    file(CONFIGURE OUTPUT ${generated}/no_solvers.h CONTENT "#pragma weak ${pragmas}\n")
    set_source_files_properties(${root}/src/core/sparsemat.c PROPERTIES
                                COMPILE_OPTIONS "-include;${generated}/no_solvers.h")
  endif()

  file(STRINGS ${root}/IGRAPH_VERSION PACKAGE_VERSION)
  string(REGEX MATCH "([0-9]+)\\.([0-9]+)\\.([0-9]+)" matched ${PACKAGE_VERSION})
  set(PACKAGE_VERSION_MAJOR ${CMAKE_MATCH_1})
  set(PACKAGE_VERSION_MINOR ${CMAKE_MATCH_2})
  set(PACKAGE_VERSION_PATCH ${CMAKE_MATCH_3})
  set(IGRAPH_INTEGER_SIZE 64)
  set(TLS_KEYWORD __thread)
  foreach(feature IGRAPH_THREAD_SAFE HAVE_INFOMAP HAVE_BUILTIN_OVERFLOW HAVE___UINT128_T
                  HAVE_STRCASECMP HAVE_STRNCASECMP HAVE_STRDUP)
    set(${feature} ON)
  endforeach()
  configure_file(${root}/src/config.h.in ${generated}/igraph-private/config.h)
  foreach(header igraph_config.h igraph_threading.h igraph_version.h)
    configure_file(${root}/include/${header}.in ${generated}/igraph/${header})
  endforeach()
  file(CONFIGURE OUTPUT ${generated}/igraph/igraph_export.h
       CONTENT "#define IGRAPH_EXPORT\n#define IGRAPH_NO_EXPORT\n#define IGRAPH_DEPRECATED\n")
endfunction()
flock_bundle_igraph()

flock_bundle(bundled_highway hwy::hwy highway hwy/aligned_allocator.cc hwy/per_target.cc
             hwy/targets.cc)
target_compile_definitions(bundled_highway PUBLIC HWY_STATIC_DEFINE)

flock_bundle(bundled_utf8proc PkgConfig::utf8proc utf8proc utf8proc.c)
target_compile_definitions(bundled_utf8proc PUBLIC UTF8PROC_STATIC)

flock_bundle(bundled_zlib ZLIB::ZLIB zlib adler32.c crc32.c inffast.c inflate.c inftrees.c zutil.c)

flock_bundle(bundled_expat EXPAT::EXPAT expat/expat/lib xmlparse.c xmlrole.c xmltok.c)
file(CONFIGURE OUTPUT ${generated}/expat/expat_config.h CONTENT [[
#define BYTEORDER 1234
#define XML_CONTEXT_BYTES 1024
#define XML_DTD 1
#define XML_NS 1
#if defined(__APPLE__)
#define HAVE_ARC4RANDOM_BUF
#elif defined(__linux__)
#define HAVE_GETRANDOM
#define XML_DEV_URANDOM
#endif
]])
target_include_directories(bundled_expat PRIVATE ${generated}/expat)
target_compile_definitions(bundled_expat PUBLIC XML_STATIC)

foreach(folder SQLite3_INCLUDE_DIRS XXHASH_INCLUDE_DIR JSON_INCLUDE_DIR FAST_FLOAT_INCLUDE_DIR)
  set(${folder} ${FLOCK_SOURCES}/headers)
endforeach()

# GoogleTest from the sources that Debian's package has, and the SQLite in FLOCK_TEST_SQLITE.
function(flock_bundle_test_libraries)
  set(root /usr/src/googletest)
  add_library(bundled_gmock STATIC ${root}/googletest/src/gtest-all.cc
              ${root}/googlemock/src/gmock-all.cc)
  target_include_directories(bundled_gmock SYSTEM
    PUBLIC ${root}/googletest/include ${root}/googlemock/include
    PRIVATE ${root}/googletest ${root}/googlemock)
  add_library(bundled_gtest_main OBJECT ${root}/googletest/src/gtest_main.cc)
  target_link_libraries(bundled_gtest_main PUBLIC bundled_gmock)
  foreach(target bundled_gmock bundled_gtest_main)
    target_compile_options(${target} PRIVATE -w -O0)
    set_target_properties(${target} PROPERTIES UNITY_BUILD OFF CXX_EXTENSIONS ON)
  endforeach()
  add_library(GTest::gmock ALIAS bundled_gmock)
  add_library(GTest::gtest_main ALIAS bundled_gtest_main)

  add_library(SQLite::SQLite3 INTERFACE IMPORTED)
  target_link_libraries(SQLite::SQLite3 INTERFACE ${FLOCK_TEST_SQLITE})
  target_include_directories(SQLite::SQLite3 INTERFACE ${SQLite3_INCLUDE_DIRS})
endfunction()
