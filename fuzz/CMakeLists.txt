# With clang and -DFLOCK_SANITIZE=address,undefined,fuzzer-no-link these are libFuzzer programs.
# In any other build they only replay their seeds, which keeps them compiling.
foreach(name IN ITEMS options graph parse)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE flock_test_database)
  set_target_properties(fuzz_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  if(FLOCK_SANITIZE MATCHES "fuzzer")
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_compile_definitions(fuzz_${name} PRIVATE FLOCK_REPLAY)
    add_test(NAME fuzz.${name} COMMAND fuzz_${name} ${CMAKE_CURRENT_SOURCE_DIR}/${name}.seeds)
  endif()
endforeach()
