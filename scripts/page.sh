#!/bin/sh
# Runs a script of page/package.json, after installing what it lacks.
# Usage: page.sh lint|test|bench
set -eu
cd "$(dirname "$0")/.."

# Debian's npm conflicts with Node.js packages from elsewhere, which bring their own.
if ! command -v node >/dev/null || ! command -v npm >/dev/null; then scripts/install-deps.sh node; fi
if [ "$1" != lint ]; then scripts/install-deps.sh browser; fi

cd page
if ! cmp -s package-lock.json node_modules/installed-lock.json; then
  npm ci --silent --ignore-scripts --no-audit --no-fund
  cp package-lock.json node_modules/installed-lock.json
fi
npm run --silent "$1"
