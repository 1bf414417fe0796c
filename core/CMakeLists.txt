file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS *.cpp)
add_library(flock_core STATIC ${core_sources})
target_include_directories(flock_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(flock_core PRIVATE hwy::hwy PkgConfig::igraph PkgConfig::utf8proc Threads::Threads)

# Highway compiles a kernel by including its file once per target, which a unity build would break.
file(GLOB_RECURSE kernel_sources CONFIGURE_DEPENDS *_kernel.cpp)
set_source_files_properties(${kernel_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Nor should windows.h and its macros reach other files.
set_source_files_properties(platform/windows.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The kernels keep vectors in arrays, which Arm's SVE and RISC-V's scalable vectors do not allow.
set_source_files_properties(${kernel_sources} PROPERTIES COMPILE_DEFINITIONS
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
