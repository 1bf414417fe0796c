# The Debian package. Configure with -DCMAKE_INSTALL_PREFIX=/usr, so that flock.so goes where the
# loader looks.

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The sqlite-flock developers")
set(CPACK_PACKAGE_DESCRIPTION
    "A loadable extension that finds the communities in any table of edges with one\nSQL query. Also holds a static library, its header and a CMake package.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION database)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS sqlite3)
# Needed only to link the static library.
string(JOIN ", " CPACK_DEBIAN_PACKAGE_SUGGESTS g++ pkg-config libsqlite3-dev libigraph-dev
       libhwy-dev zlib1g-dev libexpat1-dev libutf8proc-dev)
include(CPack)
