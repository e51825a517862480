name: Test and build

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
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Run every check
        if: runner.os == 'Linux'
        run: .ci/run
      - name: Run the tests
        if: runner.os != 'Linux'
        run: python main.py --test
      - name: Install from Git in a clean environment
        run: python packaging/check_install.py --git

  bundle:
    strategy:
      fail-fast: false
      matrix:
        # A Linux bundle runs only on a system as new as the one that built it.
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install Qt's libraries and the smoke test's tools
        if: runner.os == 'Linux'
        run: .ci/system-packages xvfb xdotool libglib2.0-bin
      - run: python packaging/build.py
      - run: python packaging/smoke_test.py
      - uses: actions/upload-artifact@v6
        with:
          name: constraint-workbench-${{ runner.os }}
          path: dist/constraint-workbench-*
          if-no-files-found: error
          compression-level: 0
