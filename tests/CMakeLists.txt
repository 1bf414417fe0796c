if(FLOCK_SOURCES)
  flock_bundle_test_libraries()
else()
  find_package(GTest REQUIRED)
endif()
include(GoogleTest)

if(CMAKE_CROSSCOMPILING_EMULATOR)
  add_compile_definitions(FLOCK_EMULATED)
endif()

add_subdirectory(core)
add_subdirectory(plugin)
add_subdirectory(shell)
