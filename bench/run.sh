#!/bin/sh
# Runs one of the benchmarks that compare with peers from PyPI, which it installs into BUILD.
# Usage: bench/run.sh NAME BUILD [OPTION...], where NAME is quality, stages, speed, hierarchy,
# refresh, confidence or nearest. --help lists the options.
set -eu

root="$(cd "$(dirname "$0")/.." && pwd)"
name="${1:?name a benchmark, such as quality}"
build="${2:?name the build folder}"
shift
"$root/scripts/install-deps.sh" quality >&2

venv="$build/bench-venv"
pins="$root/scripts/deps/quality-python.txt"
if ! cmp -s "$pins" "$venv/installed.txt"; then
  # Debian's own Python can load extensions, which the first one on the PATH may not.
  "${PYTHON:-$(command -v /usr/bin/python3 || command -v python3)}" -m venv --clear "$venv"
  "$venv/bin/pip" install --quiet --disable-pip-version-check --no-compile -r "$pins" >&2
  cp "$pins" "$venv/installed.txt"
fi

PYTHONPATH="$root" exec "$venv/bin/python" -m "bench.$name" "$@"
