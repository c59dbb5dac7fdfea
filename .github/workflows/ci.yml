name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  # Every check, on the Debian that .ci/run is written for.
  debian:
    runs-on: ubuntu-24.04
    container: rust:1.95-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
          cache: false
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run

  unix:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
          cache: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: The wheel, and the tests in every language
        run: make wheel test
      - name: Install, and use the installation
        run: |
          make install PREFIX="$RUNNER_TEMP/prefix"
          cmake -S tests/checks/consumer -B "$RUNNER_TEMP/consumer" -DCMAKE_PREFIX_PATH="$RUNNER_TEMP/prefix"
          cmake --build "$RUNNER_TEMP/consumer"
          for program in hand-c hand-cpp hand-static; do
            test "$("$RUNNER_TEMP/consumer/$program")" = "47 48 49 50 51"
          done
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.runner }}
          path: |
            target/release/python/*.whl
            target/release/python/*.tar.gz
          if-no-files-found: error

  windows:
    runs-on: windows-2025
    timeout-minutes: 60
    # Not bash, whose link.exe would hide Microsoft's.
    defaults:
      run:
        shell: cmd
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: cargo test --locked
      - name: Build and install the libraries
        run: >
          cmake -S . -B target/cmake &&
          cmake --build target/cmake --config Release &&
          cmake --install target/cmake --prefix "%RUNNER_TEMP%/prefix"
      - name: The C and C++ suites
        run: >
          cmake -S tests/checks/suites -B target/suites -DCMAKE_PREFIX_PATH="%RUNNER_TEMP%/prefix" &&
          cmake --build target/suites --config Release --parallel &&
          ctest --test-dir target/suites -C Release --output-on-failure
      - name: Use both libraries
        run: >
          cmake -S tests/checks/consumer -B target/consumer -DCMAKE_PREFIX_PATH="%RUNNER_TEMP%/prefix" &&
          cmake --build target/consumer --config Release &&
          target\consumer\Release\hand-cpp.exe &&
          target\consumer\Release\hand-static.exe
      - name: The wheel, and its tests
        run: >
          python -m pip wheel --no-deps --wheel-dir target/wheels . &&
          python -m pip install --no-index --no-deps --find-links target/wheels rankle &&
          python -m pip install -r bindings/python/tests/requirements.txt &&
          python -m pytest -W error bindings/python/tests
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-windows
          path: target/wheels/*.whl
          if-no-files-found: error
