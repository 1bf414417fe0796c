# What `cmake --install` puts where, for a system or for a Python wheel.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The notices of the libraries that the binary is built from, as Debian keeps them.
function(flock_install_library_licences destination)
  file(STRINGS ${PROJECT_SOURCE_DIR}/scripts/deps/build.txt packages REGEX "^[^#]+-dev$")
  foreach(package IN LISTS packages)
    install(FILES /usr/share/doc/${package}/copyright
            DESTINATION ${destination} RENAME ${package}.txt OPTIONAL)
  endforeach()
endfunction()

if(SKBUILD)
  install(TARGETS flock DESTINATION sqlite_flock)
  flock_install_library_licences(${SKBUILD_METADATA_DIR}/licenses/libraries)
  return()
endif()

set(flock_package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/sqlite-flock)
install(TARGETS flock flock_static EXPORT sqlite-flock-targets
        LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}
        ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES packaging/include/sqlite_flock.h TYPE INCLUDE)
install(EXPORT sqlite-flock-targets NAMESPACE sqlite-flock:: DESTINATION ${flock_package_dir})

write_basic_package_version_file(sqlite-flock-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES packaging/cmake/sqlite-flock-config.cmake
              ${PROJECT_BINARY_DIR}/sqlite-flock-config-version.cmake
        DESTINATION ${flock_package_dir})

install(DIRECTORY sql/ DESTINATION ${CMAKE_INSTALL_DATADIR}/sqlite-flock/sql)
install(FILES examples/karate.csv DESTINATION ${CMAKE_INSTALL_DATADIR}/sqlite-flock/examples)
install(FILES README.md CHANGELOG.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
file(READ packaging/NOTICE flock_notice)
file(READ LICENSE flock_licence)
file(WRITE ${PROJECT_BINARY_DIR}/copyright "${flock_notice}\n${flock_licence}")
install(FILES ${PROJECT_BINARY_DIR}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})
flock_install_library_licences(${CMAKE_INSTALL_DOCDIR}/libraries)

# `.load flock` asks the loader for flock.so. Outside /usr/lib the loader knows only what ldconfig
# has cached, and ldconfig looks only at files named lib*, which it files under their soname.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(flock PRIVATE LINKER:-soname,flock.so)
  file(CREATE_LINK flock.so ${PROJECT_BINARY_DIR}/libflock-loadable.so SYMBOLIC)
  install(FILES ${PROJECT_BINARY_DIR}/libflock-loadable.so TYPE LIB)
endif()
