#!/bin/bash
# Runs the tests on the packaged library of each named platform: Linux on ARM64 under qemu, and
# Windows under Wine. The SQLite there is the one in APSW's wheel for that platform. Results must
# also be the same bits as those of $BUILD/flock.so (by default build/), which `make` builds.
set -euo pipefail
cd "$(dirname "$0")/../.."
. packaging/common.sh
. packaging/portable/toolchain.sh

build=${BUILD:-build}
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml='

# Sets folder, emulator, sqlite and exe.
describe_tests() {
  describe_platform "$platform"
  folder=$work/$platform emulator='' sqlite=libsqlite3_tool.so exe=''
  case $platform in
  "$this_platform") ;;
  linux-arm64) emulator='qemu-aarch64 -L /usr/aarch64-linux-gnu' ;;
  win32-x64) emulator=wine sqlite=sqlite3_tool.dll exe=.exe ;;
  *)
    echo "Nothing here can run $platform" >&2
    return 1
    ;;
  esac
}

# Puts a `sqlite3` on the PATH that runs the platform's shell.
fetch_sqlite() {
  mkdir -p "$folder/sqlite/bin"
  cd "$folder/sqlite"
  "$tools/bin/pip" download --no-deps --only-binary :all: --platform "$wheel_tag" \
    --python-version 3.11 "$(grep ^apsw "$root/packaging/checks/requirements.txt")"
  "$python" -m zipfile --extract apsw-*.whl .
  cp -p "apsw/sqlite_extra_binaries/sqlite3_shell$exe" "sqlite3$exe"
  cmp -s "apsw/sqlite_extra_binaries/$sqlite" "$sqlite" || cp "apsw/sqlite_extra_binaries/$sqlite" .
  printf '#!/bin/sh\nexec %s "%s" "$@"\n' "$emulator" "$PWD/sqlite3$exe" >bin/sqlite3
  chmod +x "sqlite3$exe" bin/sqlite3
}

# Otherwise each run of the shell starts Wine's services, and its reader waits for them to end.
keep_wine_running() {
  mkdir -p "$WINEPREFIX"
  wineserver --kill 2>/dev/null || true
  wineserver --wait
  wineserver --persistent >/dev/null 2>&1
  trap 'wineserver --kill' EXIT
  wineboot >/dev/null 2>&1
}

build_tests() {
  configure_platform "$platform" "$folder" -DFLOCK_BUILD_TESTS=ON \
    -DFLOCK_TEST_SQLITE="$folder/sqlite/$sqlite" -DCMAKE_CROSSCOMPILING_EMULATOR="${emulator// /;}"
  cmake --build "$folder" --target core_tests plugin_tests
}

run_core_tests() {
  timeout 3600 $emulator "$folder/tests/core/core_tests$exe" --gtest_brief=1
}

run_plugin_tests() {
  WINEPATH=$folder/sqlite timeout 3600 $emulator "$folder/tests/plugin/plugin_tests$exe" \
    --gtest_brief=1
}

# Left out are those of an installation, and those that watch a Linux process from outside.
run_shell_tests() {
  cd tests/shell
  PATH=$folder/sqlite/bin:$PATH FLOCK_LIBRARY=$folder/$library "$python" -B -m unittest \
    test_released.Sql test_files test_import test_paper test_pictures test_recipes
}

compare_bits() {
  local script=packaging/portable/same_bits.sql
  sqlite3 -bail :memory: ".load $build/flock" ".read $script" >"$folder/expected.txt"
  test -s "$folder/expected.txt"
  "$folder/sqlite/bin/sqlite3" -bail :memory: ".load $folder/flock" ".read $script" |
    diff --strip-trailing-cr "$folder/expected.txt" -
}

platforms=("${@:-$this_platform}")
make --no-print-directory BUILD="$build"
scripts/install-deps.sh packages test
step install_portable_tools
failed=0
for platform in "${platforms[@]}"; do
  describe_tests
  if [ -n "$emulator" ]; then scripts/install-deps.sh emulators; fi
  if [ "$emulator" = wine ]; then keep_wine_running; fi
  step fetch_sqlite "$platform"
  step build_tests "$platform"
  for name in run_core_tests run_plugin_tests run_shell_tests compare_bits; do
    # As a job, because bash ignores `set -e` within anything whose status is being tested.
    step "$name" "$platform" &
    wait "$!" || failed=$((failed + 1))
  done
done
echo "platforms: $((4 * ${#platforms[@]} - failed)) passed, $failed failed"
[ "$failed" -eq 0 ]
