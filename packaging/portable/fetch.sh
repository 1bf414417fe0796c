#!/bin/bash
# Fetches the sources of the libraries that the packages carry, checks them against sources.sha256,
# and unpacks them into the given folder, for cmake/Bundled.cmake. `pip` must be on the PATH.
set -euo pipefail
here=$(realpath "$(dirname "$0")")
sources=$(realpath --canonicalize-missing "$1")
downloads=$sources-downloads

stamp=$(cat "$here/sources.sha256" "$here/fetch.sh" "$here/infomap.patch" | sha256sum)
if [ "$(cat "$sources/stamp" 2>/dev/null)" = "$stamp" ]; then exit 0; fi

# apt-get with lists of its own, of the source packages on the system's Debian mirror.
apt_get() {
  apt-get -qq -o Dir::Etc::SourceList="$downloads/apt/sources.list" -o Dir::Etc::SourceParts=- \
    -o Dir::State::Lists="$downloads/apt/lists" -o Dir::Cache="$downloads/apt" \
    -o APT::Sandbox::User="$(id -un)" "$@"
}

download() {
  local mirror
  mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' 'Component: main' |
    sed -n '\|/debian/$|p' | sed -n 1p)
  mkdir -p apt/lists/partial
  printf "deb-src ${mirror:?apt has no Debian mirror} %s main\n" bookworm trixie >apt/sources.list
  apt_get update
  apt_get source --download-only --tar-only highway/bookworm utf8proc/bookworm zlib/trixie
  apt_get source --download-only expat=2.5.0-1+deb12u2
  # With the hash, pip checks the archive before it runs anything in it.
  pip download --quiet --no-deps --no-binary igraph --requirement \
    <(sed -n 's/^\(.*\)  igraph-\(.*\).tar.gz/igraph==\2 --hash=sha256:\1/p' "$here/sources.sha256")
}

# unpack NAME ARCHIVE [OPTIONS OF TAR]
unpack() {
  mkdir -p "$sources/$1"
  tar --extract --no-same-owner --strip-components 1 --directory "$sources/$1" --file "${@:2}"
}

mkdir -p "$downloads"
cd "$downloads"
sha256sum --check --status "$here/sources.sha256" 2>/dev/null || download
sha256sum --check --quiet "$here/sources.sha256"

rm -rf "$sources"
unpack igraph igraph-*.tar.gz --strip-components 4 --wildcards '*/vendor/source/igraph'
patch --quiet --strip 1 --fuzz 0 --directory "$sources/igraph" --input "$here/infomap.patch"
unpack highway highway_*.orig.tar.gz
unpack utf8proc utf8proc_*.orig.tar.gz
unpack zlib zlib_*.orig.tar.gz
unpack expat expat_*.orig.tar.gz --exclude testdata
unpack expat expat_*.debian.tar.xz debian/patches
while read -r fix; do
  patch --quiet --strip 1 --directory "$sources/expat" --input "patches/$fix"
done <"$sources/expat/patches/series"

# These are only headers, and the same on every system. Copies keep the rest of /usr/include away
# from the cross-compiler.
mkdir "$sources/headers"
cp -r --preserve=timestamps /usr/include/{fast_float,nlohmann,xxhash.h,sqlite3.h,sqlite3ext.h} \
  "$sources/headers"

mkdir "$sources/licences"
cd "$sources"
cp igraph/COPYING licences/igraph.txt
cp igraph/vendor/infomap/LICENSE_GPLv3.txt licences/infomap.txt
cp igraph/vendor/pcg/LICENSE.txt licences/pcg.txt
cp highway/LICENSE licences/highway.txt
cp utf8proc/LICENSE.md licences/utf8proc.txt
cp zlib/LICENSE licences/zlib.txt
cp expat/COPYING licences/expat.txt
for package in libfast-float-dev nlohmann-json3-dev libxxhash-dev; do
  cp "/usr/share/doc/$package/copyright" "licences/$package.txt"
done
cp "$here/sources.sha256" licences/SOURCES.txt
echo "$stamp" >stamp
