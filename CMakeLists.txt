cmake_minimum_required(VERSION 3.22)
project(sqlite-flock VERSION 0.3.0 LANGUAGES C CXX
        DESCRIPTION "Community detection for SQLite by flocking edge removal")

option(FLOCK_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(FLOCK_BUILD_BENCHMARKS "Build the programs in bench/" OFF)
option(FLOCK_INSTALL "Add the rules for cmake --install and CPack" ${PROJECT_IS_TOP_LEVEL})
option(FLOCK_WERROR "Treat compiler warnings as errors" OFF)
set(FLOCK_SOURCES "" CACHE PATH "Build the libraries from these sources instead of using the system's")
set(FLOCK_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
  # A host project that has chosen no build type should still get a fast extension.
  add_compile_options($<$<CONFIG:>:-O3>)
  add_compile_definitions($<$<CONFIG:>:NDEBUG>)
endif()

include(cmake/Compiler.cmake)
include(cmake/Platform.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(core)
add_subdirectory(formats)
add_subdirectory(plugin)
include(packaging/cmake/StaticLibrary.cmake)

if(FLOCK_INSTALL)
  include(packaging/cmake/Install.cmake)
  include(packaging/cmake/Deb.cmake)
endif()

if(FLOCK_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(FLOCK_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
