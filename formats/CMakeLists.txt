file(GLOB_RECURSE formats_sources CONFIGURE_DEPENDS *.cpp)
add_library(flock_formats STATIC ${formats_sources})
target_link_libraries(flock_formats PUBLIC flock_core
                                    PRIVATE ZLIB::ZLIB EXPAT::EXPAT)
target_include_directories(flock_formats SYSTEM PRIVATE ${JSON_INCLUDE_DIR} ${FAST_FLOAT_INCLUDE_DIR})
