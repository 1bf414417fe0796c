# Compiler settings for every target in this project. They hold for its directories alone, so a
# project that adds this one with FetchContent keeps its own.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# Compiling files in batches saves parsing the same headers for each.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()

# A multiply-add fused on one CPU and not on another would change results between machines.
add_compile_options(-ffp-contract=off -fno-math-errno -Wall -Wextra -Wshadow)

# GCC 12 sees overlapping copies in std::string's operator+ that cannot happen.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-restrict>)
endif()

# GCC takes the files of a batch for headers, and objects to their anonymous namespaces.
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>)

if(FLOCK_WERROR)
  add_compile_options(-Werror)
endif()

if(FLOCK_SANITIZE)
  add_compile_options(-fsanitize=${FLOCK_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS FLOCK_SANITIZED)
  add_link_options(-fsanitize=${FLOCK_SANITIZE})
endif()
