# Builds the sdist, then builds and tests each wheel from it. pyproject.toml has the settings.
name: Wheels

on:
  push:
    tags: ["v*"]
  pull_request:
    paths: [.github/workflows/wheels.yml, MANIFEST.in, pyproject.toml, setup.py, tools/kernel_build.py]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  sdist:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m pip install build
      - run: python -m build --sdist
      - uses: actions/upload-artifact@v5
        with:
          name: sdist
          path: dist/*.tar.gz
          if-no-files-found: error

  wheels:
    name: ${{ matrix.platform }}
    needs: sdist
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        # Each runs on its own architecture, so that no wheel goes untested.
        include:
          - { platform: manylinux_x86_64, runner: ubuntu-24.04, skip: "*-musllinux*" }
          - { platform: musllinux_x86_64, runner: ubuntu-24.04, skip: "*-manylinux*" }
          - { platform: manylinux_aarch64, runner: ubuntu-24.04-arm, skip: "*-musllinux*" }
          - { platform: musllinux_aarch64, runner: ubuntu-24.04-arm, skip: "*-manylinux*" }
          - { platform: macosx_x86_64, runner: macos-15-intel }
          - { platform: macosx_arm64, runner: macos-15 }
          - { platform: win_amd64, runner: windows-2025 }
    steps:
      - uses: actions/download-artifact@v6
        with:
          name: sdist
          path: dist
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m pip install "cibuildwheel>=3.2"
      - run: python -m cibuildwheel --output-dir wheelhouse dist/*.tar.gz
        shell: bash
        env:
          CIBW_SKIP: ${{ matrix.skip }}
      - uses: actions/upload-artifact@v5
        with:
          name: wheels-${{ matrix.platform }}
          path: wheelhouse/*.whl
          if-no-files-found: error
