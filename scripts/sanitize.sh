#!/bin/sh
# Runs every test under AddressSanitizer and UndefinedBehaviorSanitizer, and those with "Thread" in
# their name under ThreadSanitizer.
set -eu
cd "$(dirname "$0")/.."

scripts/install-deps.sh build test lint
jobs=$(nproc)

for preset in tsan asan; do
  cmake --preset $preset --log-level=WARNING
  cmake --build --preset $preset -j "$jobs"
  ctest --preset $preset -j "$jobs"
done
