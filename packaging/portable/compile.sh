#!/bin/bash
# Compiles core/, formats/ and plugin/ for every platform but this one, without optimising or
# linking. That is the cheap part of `make platforms`.
set -euo pipefail
cd "$(dirname "$0")/../.."
. packaging/common.sh
. packaging/portable/toolchain.sh

compile() {
  local folder=$work/compile-$platform
  configure_platform "$platform" "$folder" -DFLOCK_BUILD_TESTS=OFF -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
  ninja -C "$folder" -t targets all | grep -oE '^\S*/flock_(core|formats|plugin)\.dir/\S*\.(o|obj)\b' |
    xargs ninja -C "$folder" -j "$CMAKE_BUILD_PARALLEL_LEVEL" --
}

scripts/install-deps.sh build packages
step install_portable_tools
for platform in "${all_platforms[@]}"; do
  if [ "$platform" != "$this_platform" ]; then step compile "$platform"; fi
done
