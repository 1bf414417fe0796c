if(FLOCK_SOURCES)
  flock_bundle_test_libraries()
else()
  find_package(GTest REQUIRED)
endif()
include(GoogleTest)

# Compiling the tests in batches saves parsing GoogleTest for each file.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()

if(CMAKE_CROSSCOMPILING_EMULATOR)
  add_compile_definitions(FLOCK_EMULATED)
endif()

add_subdirectory(core)
add_subdirectory(plugin)
add_subdirectory(shell)
