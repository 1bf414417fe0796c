name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  ci:
    runs-on: ubuntu-latest
    container: buildpack-deps:bookworm # Debian 12 with git and make.
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: git config --system --add safe.directory "$PWD" && .ci/run
