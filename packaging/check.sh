#!/bin/bash
# Installs each package from dist/ outside the checkout and detects communities with it. Also runs
# the SQL tests on a current SQLite: those in $BUILD (by default build/), or else a new build of
# them. Name some steps to run only those.
set -euo pipefail
cd "$(dirname "$0")/.."
. packaging/common.sh
. packaging/portable/toolchain.sh

build=$(realpath --canonicalize-missing "${BUILD:-build}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
examples=$scratch/examples
hosts=$scratch/hosts
repository=$scratch/repository

# A repository of the files as they are now, committed or not, for the checks that need a git URL.
snapshot_sources() {
  export GIT_CONFIG_GLOBAL=/dev/null
  git init --quiet --initial-branch main "$repository"
  git -C "$repository" --work-tree "$root" add --all
  git -C "$repository" -c user.name=check -c user.email= commit --quiet --message Snapshot
}

# Every example prints this.
finds_two_triangles() {
  "$@" >found.txt
  printf '%s\n' 'Ann 0' 'Bo 0' 'Cy 0' 'Di 1' 'Ed 1' 'Flo 1' | diff - found.txt
}

enter_new_folder() {
  cd "$(mktemp -d -p "$scratch")"
}

# Fails if loading the library starts a thread, or if the package lacks a licence. build.sh has
# checked what it needs from the system.
is_self_contained() {
  local library=$1 licences=$2
  cmp "$library" "$dist/$this_platform/flock.so"
  sqlite3 :memory: ".load $library" "SELECT * FROM flock_summary('VALUES (1, 2)', 'method=leiden')" \
    '.shell grep Threads: /proc/$PPID/status' | grep -x 'Threads:\s*1'
  grep -q 'Version 3, 29 June 2007' "$licences/libraries/infomap.txt"
  grep -q igraph "$licences/libraries/SOURCES.txt"
}

apt_get() {
  local command=(apt-get -qq -o DPkg::Lock::Timeout=300 "$@")
  if [ "$(id -u)" -eq 0 ]; then "${command[@]}"; else sudo "${command[@]}"; fi
}

run_c_example() {
  cmake -S "$examples/c" -B example "$@"
  cmake --build example
  finds_two_triangles example/communities
}

check_deb() {
  enter_new_folder
  if dpkg-query --show --showformat '${Status}' sqlite-flock | grep 'ok installed'; then
    echo "sqlite-flock is installed already, and this check would remove it"
    return 1
  fi
  dpkg-deb --field "$dist"/*.deb Depends | grep libigraph | grep libhwy
  trap 'apt_get purge sqlite-flock' EXIT
  apt_get install --no-install-recommends "$dist"/*.deb
  finds_two_triangles sqlite3 -bail :memory: ".read $examples/shell/communities.sql"
  run_c_example
}

check_cmake_install() {
  enter_new_folder
  cmake --install "$work/deb" --prefix "$PWD/prefix"
  mv prefix moved
  run_c_example -DCMAKE_PREFIX_PATH="$PWD/moved"

  # What `ldconfig` does after an install in /usr/local, with a cache of our own.
  local library
  library=$(find "$PWD/moved" -name flock.so)
  /sbin/ldconfig -X -f /dev/null -C "$PWD/ld.so.cache" "$(dirname "$library")"
  /sbin/ldconfig -C ld.so.cache -p | grep "^\sflock.so .* => $library"
  LD_LIBRARY_PATH=$(dirname "$library") \
    finds_two_triangles sqlite3 -bail :memory: ".read $examples/shell/communities.sql"
}

check_fetch_content() {
  enter_new_folder
  # Without optimisation, only to save time.
  cmake -S "$examples/fetchcontent" -B example -DFLOCK_GIT_URL="file://$repository" \
    -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 -DCMAKE_DISABLE_FIND_PACKAGE_GTest=ON \
    -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
  cmake --build example
  finds_two_triangles example/communities

  # Neither our flags nor our install rules reach the host project.
  grep '"command".*communities.dir' example/compile_commands.json >command.txt
  test -z "$(grep -e ' -W' -e ' -f' -e ' -std' command.txt)"
  cmake --install example --prefix "$PWD/prefix"
  test ! -e prefix
}

check_pip_from_git() {
  enter_new_folder
  "$python" -m venv venv
  TMPDIR=$PWD CCACHE_BASEDIR=$PWD SKBUILD_BUILD_DIR=$wheel_build \
    venv/bin/pip install "git+file://$repository"
  finds_two_triangles venv/bin/python "$examples/python/communities.py"
}

check_wheel() {
  enter_new_folder
  "$python" -m venv venv
  venv/bin/pip install --no-index --find-links "$dist" sqlite-flock
  test -z "$(find "$dist" -name '*.whl' -size +5000000c)"
  finds_two_triangles venv/bin/python "$examples/python/communities.py"
  venv/bin/python -B "$root/packaging/checks/test_command.py"
  local site=("$PWD"/venv/lib/python*/site-packages)
  is_self_contained "${site[0]}/sqlite_flock/flock.so" \
    "${site[0]}"/sqlite_flock-*.dist-info/licenses
}

install_python_hosts() {
  "$python" -m venv "$hosts"
  "$hosts/bin/pip" install --no-compile --requirement packaging/checks/requirements.txt
  "$hosts/bin/pip" install --no-index --find-links "$dist" sqlite-flock
}

check_python_api() {
  enter_new_folder
  "$hosts/bin/python" -B "$root/packaging/checks/test_python_api.py"
  "$hosts/bin/python" -B "$root/packaging/checks/test_communities.py"
  "$hosts/bin/mypy" --strict "$examples/python/communities.py"
  "$hosts/bin/mypy" --strict --package sqlite_flock
}

check_sqlite_utils() {
  enter_new_folder
  PATH=$hosts/bin:$PATH "$examples/sqlite-utils/profiles.sh" >profiles.json
  test "$(sqlite3 :memory: "SELECT sum(value ->> 'size'), sum(value ->> 'modularity') > 0.35
                              FROM json_each(CAST(readfile('profiles.json') AS TEXT))")" = '34|1'
}

check_datasette() {
  enter_new_folder
  PATH=$hosts/bin:$PATH "$examples/datasette/serve.sh" --host 127.0.0.1 --port 0 >server.log 2>&1 &
  server=$!
  trap 'kill "$server"; cat server.log' EXIT
  local address
  for _ in $(seq 300); do
    address=$(grep -om1 'http://127.0.0.1:[0-9]*' server.log) && break
    sleep 0.2
  done
  curl --silent --show-error --fail-with-body --noproxy '*' --max-time 60 --output members.json \
    "${address:?Datasette did not start}/karate/members.json?_shape=array"
  test "$(sqlite3 :memory: "SELECT count(*), count(DISTINCT value ->> 'community') BETWEEN 2 AND 6
                              FROM json_each(CAST(readfile('members.json') AS TEXT))")" = '34|1'
}

check_datasette_ceilings() {
  enter_new_folder
  "$hosts/bin/python" -B "$root/packaging/checks/test_datasette.py"
}

# APSW ships SQLite as a shared library with its shell. They stand in for the system's.
check_current_sqlite() {
  if ! grep -qs '^FLOCK_BUILD_TESTS:BOOL=ON' "$build/CMakeCache.txt"; then
    build=$work/tests
    cmake -S . -B "$build"
  fi
  cmake --build "$build" --target plugin_tests
  enter_new_folder
  local shipped=("$hosts"/lib/python*/site-packages/apsw/sqlite_extra_binaries)
  ln -s "${shipped[0]}/libsqlite3_tool.so" libsqlite3.so.0
  ln -s "${shipped[0]}/sqlite3_shell" sqlite3
  local version
  version=$("$hosts/bin/python" -c 'import apsw; print(apsw.sqlite_lib_version())')
  export LD_LIBRARY_PATH=$PWD PATH=$PWD:$PATH
  sqlite3 --version | grep "^$version "
  ldd "$build/tests/plugin/plugin_tests" | grep "libsqlite3.so.0 => $PWD"
  "$build/tests/plugin/plugin_tests" --gtest_brief=1
  ctest --test-dir "$build/tests/shell" --no-tests=error --output-on-failure
}

check_npm() {
  enter_new_folder
  echo '{"private": true, "type": "module"}' >package.json
  local driver=12.11.1
  # Debian 12 has Node.js 18, which version 12 no longer supports.
  if [ "$(node --print 'parseInt(process.versions.node)')" -lt 20 ]; then driver=11.10.0; fi
  npm install --ignore-scripts --no-audit --no-fund "$dist"/*.tgz \
    "better-sqlite3@$driver" @types/better-sqlite3@7.6.13 @types/node@20.19.0 typescript@5.9.3
  # Compiled against this Node's own headers, so nothing is downloaded; and quickly.
  CFLAGS=-O0 CXXFLAGS=-O0 npm run --prefix node_modules/better-sqlite3 build-release -- \
    --nodedir="$(dirname "$(realpath "$(command -v node)")")/.."
  cp "$examples/node/communities.mjs" .
  finds_two_triangles node communities.mjs
  npx --no-install tsc --strict --noEmit --allowJs --checkJs --skipLibCheck --module node16 \
    --target es2022 "$PWD/communities.mjs"
  local package=$PWD/node_modules/sqlite-flock
  is_self_contained "$(node --print 'require("sqlite-flock").getLoadablePath()')" \
    "$package/licenses"
}

# Runs steps one after another and notes those that pass. Each is a job of its own, because bash
# ignores `set -e` within anything whose status is being tested.
run_steps() {
  local name
  for name in "$@"; do
    step "$name" &
    if wait "$!"; then echo "$name" >>"$scratch/passed.txt"; fi
  done
}

if ! compgen -G "$dist/*.tgz" >/dev/null; then
  echo "There are no packages in dist/. Run: make packages" >&2
  exit 1
fi
install_system_tools
scripts/install-deps.sh test
cp -r examples "$examples"
(snapshot_sources)
touch "$scratch/passed.txt"

# Two lanes of about equal length, side by side.
first_lane=(check_wheel install_python_hosts check_python_api check_sqlite_utils check_datasette
  check_datasette_ceilings check_current_sqlite check_npm)
second_lane=(check_deb check_cmake_install check_fetch_content check_pip_from_git)
if [ $# -gt 0 ]; then
  first_lane=("$@")
  second_lane=()
fi
run_steps "${first_lane[@]}" &
run_steps "${second_lane[@]}" &
wait

passed=$(wc -l <"$scratch/passed.txt")
failed=$((${#first_lane[@]} + ${#second_lane[@]} - passed))
echo "packages: $passed passed, $failed failed"
[ "$failed" -eq 0 ]
