#!/bin/sh
# Checks the format of every source file, then runs clang-tidy, ruff, mypy and the page's linters.
set -eu
cd "$(dirname "$0")/.."

scripts/install-deps.sh build test bench lint
build=build-lint
jobs=$(nproc)

files() { git ls-files --cached --others --exclude-standard -- "$@"; }

echo "clang-format"
files '*.c' '*.cpp' '*.h' | xargs clang-format --dry-run --Werror

echo "ruff and mypy"
[ -d $build/venv ] || python3 -m venv $build/venv
$build/venv/bin/pip install --quiet --disable-pip-version-check -r scripts/deps/lint-python.txt
$build/venv/bin/ruff check --quiet
$build/venv/bin/ruff format --quiet --check
files '*.py' ':!tests' ':!packaging/checks' |
  MYPYPATH=packaging/python xargs $build/venv/bin/mypy --strict --explicit-package-bases

echo "Prettier, ESLint and tsc"
scripts/page.sh lint

# Files go to clang-tidy in batches, since parsing the headers for each takes most of its time. Its
# static analyser follows a batch into the files only if the batch is called UnifiedSource.
echo "clang-tidy"
export GLIBC_TUNABLES=glibc.malloc.hugetlb=1 # Huge pages take a tenth off its time.
cmake --preset lint --log-level=WARNING
find $build -name 'unity_*.cxx' -execdir sh -c 'cp "$1" "UnifiedSource_${1#./unity_}"' sh {} \;
sed -i 's|/Unity/unity_|/Unity/UnifiedSource_|g' $build/compile_commands.json
# In reverse order the long batches, those of the tests, start first.
sed -n 's/^ *"file": "\(.*\)",\{0,1\}$/\1/p' $build/compile_commands.json | sort -ru |
  xargs -d '\n' -n 1 -P "$jobs" scripts/tidy-batch.sh $build
files 'examples/*.c' | xargs -I {} clang-tidy --quiet {} -- -I packaging/include
