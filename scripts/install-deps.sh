#!/bin/sh
# Installs the missing Debian packages of the named groups, which are the lists in scripts/deps/.
# On macOS it names the missing ones of Homebrew.
# Elsewhere without apt it names what to install and lets the build find out whether that is there.
set -eu

lists="$(dirname "$0")/deps"
wanted=""
for group in "$@"; do
  wanted="$wanted $(sed 's/#.*//' "$lists/$group.txt")"
done

if [ "$(uname)" = Darwin ]; then
  missing=""
  for formula in $(sed 's/#.*//' "$lists/homebrew.txt"); do
    [ -d "$(brew --prefix 2>/dev/null)/opt/$formula" ] || missing="$missing $formula"
  done
  [ -n "$missing" ] || exit 0
  echo "Packages are missing. With Homebrew, run: brew install$missing" >&2
  exit 1
fi

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
  echo "This is not a Debian system. Make sure that it has the equivalents of:" $wanted >&2
  exit 0
fi

missing=""
for package in $wanted; do
  if ! dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed'; then
    missing="$missing $package"
  fi
done
[ -n "$missing" ] || exit 0

as_root=""
if [ "$(id -u)" -ne 0 ]; then
  if ! command -v sudo >/dev/null; then
    echo "Packages are missing and there is no sudo. As root, run: apt-get install$missing" >&2
    exit 1
  fi
  as_root=sudo
fi

echo "Installing missing Debian packages${as_root:+ with sudo}:$missing"
$as_root apt-get -qq update
$as_root env DEBIAN_FRONTEND=noninteractive \
  apt-get -qq -o DPkg::Lock::Timeout=300 install --no-install-recommends $missing
