# NOT YET RUN. scripts/build and the extension that it makes have been tested on Linux only.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Linux at hand: the server needs a C library at least as new as the one it was built with.
        os: [ubuntu-22.04, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: PYTHON=python scripts/build
      - name: Proofread with the server inside the extension
        run: |
          unzip -q dist/akaire-*.vsix -d unpacked
          status=0
          unpacked/extension/server/akaire check --format json vscode-extension/media/sample.md > found.json || status=$?
          test "$status" -eq 1 && grep -q JA208 found.json
      - if: runner.os != 'Linux'
        name: Leave the files that are the same everywhere to Linux
        run: rm dist/akaire.vsix dist/*.whl dist/*.tar.gz
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: dist/*

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
          path: dist
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --repo "$GITHUB_REPOSITORY" --title "$GITHUB_REF_NAME"
        env:
          GH_TOKEN: ${{ github.token }}
