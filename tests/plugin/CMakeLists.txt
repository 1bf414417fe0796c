# Tests of the SQL functions, through the loaded library.
add_library(flock_test_database STATIC ../support/database.cpp)
target_include_directories(flock_test_database PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(flock_test_database PUBLIC SQLite::SQLite3 Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(flock_test_database PUBLIC
  FLOCK_LIBRARY="$<TARGET_FILE:flock>" FLOCK_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  FLOCK_VERSION="${PROJECT_VERSION}")
add_dependencies(flock_test_database flock)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(plugin_tests ${sources})
target_link_libraries(plugin_tests PRIVATE flock_test_database GTest::gmock GTest::gtest_main)
# These tests only send SQL, so optimising them would take time and save none.
target_compile_options(plugin_tests PRIVATE -O0)
gtest_discover_tests(plugin_tests DISCOVERY_MODE PRE_TEST)

# A program of its own, since it replaces operator new, which ThreadSanitizer does not allow. Nor
# can it reach into a library that carries its own C++ runtime.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT FLOCK_SANITIZE MATCHES "thread" AND NOT FLOCK_SOURCES)
  add_executable(fault_tests faults/container_test.cpp faults/faults_test.cpp
                             faults/index_faults_test.cpp faults/injection.cpp)
  target_link_libraries(fault_tests PRIVATE flock_test_database GTest::gmock)
  target_compile_options(fault_tests PRIVATE -O0)
  set_target_properties(fault_tests PROPERTIES ENABLE_EXPORTS ON CXX_VISIBILITY_PRESET default)
  gtest_discover_tests(fault_tests DISCOVERY_MODE PRE_TEST)
endif()

add_subdirectory(${PROJECT_SOURCE_DIR}/fuzz ${PROJECT_BINARY_DIR}/fuzz)
