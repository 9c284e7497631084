name: Build and test
on: [push, pull_request]
permissions:
  contents: read
jobs:
  gate:
    strategy:
      fail-fast: false
      matrix:
        stage: [lint, reproduce, test, sanitize, prove, site-test, mutants]
    runs-on: ubuntu-24.04
    container: debian:12  # The linters and Coq are tuned to its versions.
    timeout-minutes: 60
    steps:
      - run: apt-get update && apt-get install -y git make
      - uses: actions/checkout@v6
      - run: git config --global --add safe.directory '*'
      - run: .ci/run ${{ matrix.stage }}
  systems:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - run: make verify
      - run: make reproduce
      - run: make test
  wheel:
    runs-on: ubuntu-24.04  # It has conda.
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - run: make wheel-test
      - uses: actions/upload-artifact@v6
        with:
          name: wheel
          path: build/wheel
