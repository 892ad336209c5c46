# The tests on the official Electron, and the installers, on each of the three systems.
name: Desktop

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: desktop-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm run build
      - name: Download the official Electron
        run: node node_modules/electron/install.js
      - name: Give Electron a display and its sandbox, and allow no skipped test
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes xvfb poppler-utils
          sudo sysctl --write kernel.apparmor_restrict_unprivileged_userns=0
          echo "YEARCLASS_CHROMIUM=$(command -v google-chrome)" >> "$GITHUB_ENV"
          echo "YEARCLASS_NO_SKIPS=1" >> "$GITHUB_ENV"
      - run: npm test
      - run: npm run test:install

  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm run package
      - name: Install for one user, and look for the file association
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process (Get-Item dist/Yearclass-*.exe).FullName -ArgumentList '/S', '/currentuser' -Wait
          $kind = (Get-Item 'HKCU:\Software\Classes\.yearclass').GetValue('')
          $command = (Get-Item "HKCU:\Software\Classes\$kind\shell\open\command").GetValue('')
          if ($command -notlike '*Yearclass.exe*') { throw "Projects open with: $command" }
      - uses: actions/upload-artifact@v5
        with:
          name: installers-${{ runner.os }}
          path: |
            dist/Yearclass-*
            !dist/*.blockmap
          if-no-files-found: error
