name: Desktop app

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    env:
      # The launch test fails, rather than skips, if Electron is missing.
      CURBSENSE_REQUIRE_ELECTRON: '1'
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Download Electron
        run: node node_modules/electron/install.js

      - name: Test in Electron, on a virtual display
        if: runner.os == 'Linux'
        # Ubuntu denies the user namespaces that Chromium's sandbox is built on.
        run: |
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run --auto-servernum npm test -- test/hosts/electron-launch.test.ts
      - name: Test in Electron
        if: runner.os != 'Linux'
        run: npm test -- test/hosts/electron-launch.test.ts

      - name: Build the installers
        run: npm run dist
        env:
          # Signing is ad hoc and uses no secret.
          CSC_FOR_PULL_REQUEST: 'true'
      - uses: actions/upload-artifact@v4
        with:
          name: curbsense-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.AppImage
            dist/*.dmg
            dist/*.exe
