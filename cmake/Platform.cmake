# How the loadable library is linked on each system. core/platform/ has the code that differs.

# flock_add_loadable(NAME): NAME.so, NAME.dylib or NAME.dll, which exports only its entry point.
function(flock_add_loadable name)
  if(APPLE)
    add_library(${name} SHARED) # SQLite looks for a .dylib.
    target_link_options(${name} PRIVATE LINKER:-dead_strip)
  else()
    add_library(${name} MODULE)
  endif()
  set_target_properties(${name} PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

  if(NOT APPLE AND NOT WIN32)
    # nodelete keeps the library mapped once loaded. A system's igraph brings in OpenMP and BLAS
    # runtimes whose threads may outlive an unload, and SQLite unloads after a failed start without
    # forgetting the functions that were already registered.
    set(exports ${PROJECT_SOURCE_DIR}/plugin/exports.map)
    set_target_properties(${name} PROPERTIES LINK_DEPENDS ${exports})
    target_link_options(${name} PRIVATE LINKER:--version-script,${exports} LINKER:-z,nodelete)
  endif()
endfunction()
