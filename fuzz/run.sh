#!/bin/sh
# Builds the fuzz targets with clang and runs each for SECONDS (default 600).
# Usage: fuzz/run.sh [SECONDS [TARGET...]]
set -eu
cd "$(dirname "$0")/.."
build=${BUILD:-build-fuzz}
seconds=${1:-600}
[ $# -gt 0 ] && shift
[ $# -gt 0 ] || set -- options graph parse

scripts/install-deps.sh build test lint
CC=clang CXX=clang++ cmake -S . -B "$build" -G Ninja --log-level=WARNING \
  -DFLOCK_SANITIZE=address,undefined,fuzzer-no-link -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_CXX_FLAGS="-O1 -gline-tables-only"
for target; do
  cmake --build "$build" --target "fuzz_$target"
  corpus=$build/corpus/$target
  mkdir -p "$corpus"
  split -l 1 "fuzz/$target.seeds" "$corpus/seed-"
  # The words of the seeds are the dictionary.
  grep -aoE '[A-Za-z_]{3,}' "fuzz/$target.seeds" | sort -u | sed 's/.*/"&"/' > "$corpus.dict"
  "$build/fuzz_$target" "$corpus" -dict="$corpus.dict" -max_total_time="$seconds" -max_len=512 \
    -timeout=20 -close_fd_mask=2 -artifact_prefix="$build/" -print_final_stats=1
done
