#!/bin/bash
# Builds into dist/ the .deb, and for this machine's platform the bare library, the Python wheel and
# the npm package. Name platforms, or "all", to build those three for them instead.
set -euo pipefail
cd "$(dirname "$0")/.."
. packaging/common.sh
. packaging/portable/toolchain.sh

build_deb() {
  cmake -S . -B "$work/deb" -DCMAKE_INSTALL_PREFIX=/usr \
    -DFLOCK_BUILD_TESTS=OFF
  cmake --build "$work/deb"
  (cd "$work/deb" && rm -f ./*.deb && cpack && mv ./*.deb "$dist")
}

# The library, with the notices of all that is linked into it.
build_library() {
  local zig licences=$dist/$platform/licenses
  zig=$(zig_folder)
  configure_platform "$platform" "$work/$platform" -DFLOCK_BUILD_TESTS=OFF
  cmake --build "$work/$platform" --target flock
  mkdir -p "$licences"
  cp "$work/$platform/$library" "$dist/$platform"
  cp LICENSE packaging/NOTICE "$licences"
  cp -r "$sources/licences" "$licences/libraries"
  cp "$zig/LICENSE" "$licences/libraries/zig.txt"
  cp "$zig/lib/libcxx/LICENSE.TXT" "$licences/libraries/llvm.txt"
  if [ "$system" = Windows ]; then cp "$zig/lib/libc/mingw/COPYING" "$licences/libraries/mingw.txt"; fi
  "$tools/bin/python" packaging/portable/check_library.py "$dist/$platform/$library"
}

# The backend writes the metadata and packs the Python files; the library is added to that.
build_wheel() {
  export PATH=$tools/bin:$PATH
  local folder=$work/$platform/wheel
  describe_platform "$platform"
  rm -rf "$folder"
  pip wheel --no-build-isolation --wheel-dir "$folder" --config-settings wheel.cmake=false \
    --config-settings wheel.platlib=true .
  wheel unpack --dest "$folder" "$folder"/*.whl
  cd "$folder"/sqlite_flock-*/
  cp "$dist/$platform/$library" sqlite_flock
  cp -r "$dist/$platform/licenses/libraries" ./*.dist-info/licenses
  sed -i "s/^Tag: .*/Tag: py3-none-$wheel_tag/" ./*.dist-info/WHEEL
  wheel pack --dest-dir "$dist" .
}

# One package holds the library of each platform, and index.js picks among them.
build_npm_package() {
  rm -rf "$work/npm"
  cp -r packaging/npm "$work/npm"
  cd "$work/npm"
  for platform in "${platforms[@]}"; do
    mkdir -p "$platform/native"
    cp "$dist/$platform"/flock.* "$platform/native"
    cp -r "$dist/$platform/licenses" .
  done
  npm pkg set "version=$(sed -n 's/^project(sqlite-flock VERSION \([0-9.]*\).*/\1/p' "$root/CMakeLists.txt")"
  # npm then refuses to install it where it has no library.
  npm pkg set $(printf 'os[]=%s\n' "${platforms[@]%-*}" | sort -u) \
    $(printf 'cpu[]=%s\n' "${platforms[@]#*-}" | sort -u)
  npm pack --pack-destination "$dist"
}

platforms=("${@:-$this_platform}")
if [ "$*" = all ]; then platforms=("${all_platforms[@]}"); fi
for platform in "${platforms[@]}"; do describe_platform "$platform"; done

install_system_tools
mkdir -p "$dist"
rm -rf "${all_platforms[@]/#/$dist/}" "$dist"/*.whl "$dist"/*.tgz
step install_portable_tools &
if [ $# -eq 0 ]; then
  rm -f "$dist"/*.deb
  step build_deb
fi
wait "$!"
for platform in "${platforms[@]}"; do
  step build_library "$platform"
  step build_wheel "$platform"
done
step build_npm_package
du -h dist/*.* dist/*/flock.*
