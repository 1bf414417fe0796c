#!/bin/sh
# Runs clang-tidy on one entry of a build folder's compile_commands.json.
# Usage: tidy-batch.sh BUILD FILE
set -eu
build=$1
file=$2

tidy() { clang-tidy -p "$build" --quiet --config-file=.clang-tidy "$@" "$file"; }

case $file in
*_tests.dir/*)
  # In a test the static analyser spends its budget inside GoogleTest's assertions, and misses
  # faults that come after them. So a shallow pass follows the deep one.
  tidy
  tidy --extra-arg=-Xclang --extra-arg=-analyzer-config --extra-arg=-Xclang \
    --extra-arg=mode=shallow \
    --checks='-bugprone-*,-misc-*,-modernize-*,-performance-*,-readability-*'
  ;;
*) tidy ;;
esac
