name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    name: Test on ${{ matrix.os }} with the ${{ matrix.packages }} packages
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        packages: [pinned, newest]
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.packages == 'pinned' && '3.11' || '3.13' }}
      # The tests draw offscreen, where Qt does not look for Windows's fonts by itself.
      - if: runner.os == 'Windows'
        run: echo "QT_QPA_FONTDIR=C:/Windows/Fonts" >> "$GITHUB_ENV"
      - if: matrix.packages == 'pinned'
        run: python packaging/start.py test-pinned -n auto
      - if: matrix.packages == 'newest'
        run: python packaging/start.py test -n auto
      - if: runner.os == 'Linux' && matrix.packages == 'newest'
        run: python packaging/start.py check

  peers:
    name: Compare with Axelrod, EGTtools and Nashpy
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python packaging/start.py --version
      - run: .venv/bin/python -m pip install --editable ".[test,peers]"
      # A peer that fails to import must not pass as a skipped test.
      - run: .venv/bin/python -c "import axelrod, egttools, nashpy"
      - run: .venv/bin/python -m pytest tests/test_peers.py

  build:
    name: Build on ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    # A Linux program needs a C library as new as the one that it was built with, so take an old one.
    container: ${{ matrix.os == 'ubuntu-latest' && 'ubuntu:22.04' || '' }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest, macos-15-intel]
    env:
      SIGN_WINDOWS: ${{ github.ref_type == 'tag' && secrets.WINDOWS_CERTIFICATE != '' }}
      SIGN_MACOS: ${{ github.ref_type == 'tag' && secrets.MACOS_CERTIFICATE != '' }}
    steps:
      - name: Give the bare container what Python and the packing need
        if: runner.os == 'Linux'
        run: |
          apt-get update
          apt-get install --yes ca-certificates libexpat1 libsqlite3-0 xz-utils
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"

      - name: Check the tag against the version
        if: github.ref_type == 'tag'
        run: grep -F "\"${GITHUB_REF_NAME#v}\"" zdgui/_version.py

      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco install nsis --yes --no-progress

      - name: Load the Windows certificate
        if: runner.os == 'Windows' && env.SIGN_WINDOWS == 'true'
        env:
          CERTIFICATE: ${{ secrets.WINDOWS_CERTIFICATE }}
        run: |
          base64 --decode <<< "$CERTIFICATE" > "$RUNNER_TEMP/certificate.pfx"
          echo "WINDOWS_CERTIFICATE_FILE=$RUNNER_TEMP/certificate.pfx" >> "$GITHUB_ENV"
          kits=("/c/Program Files (x86)/Windows Kits/10/bin/"10.*/x64)
          cygpath --windows "${kits[-1]}" >> "$GITHUB_PATH"

      - name: Load the macOS certificate
        if: runner.os == 'macOS' && env.SIGN_MACOS == 'true'
        env:
          CERTIFICATE: ${{ secrets.MACOS_CERTIFICATE }}
          PASSWORD: ${{ secrets.MACOS_CERTIFICATE_PASSWORD }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_PASSWORD: ${{ secrets.APPLE_APP_PASSWORD }}
          APPLE_TEAM: ${{ secrets.APPLE_TEAM_ID }}
        run: |
          keychain=$RUNNER_TEMP/signing.keychain-db
          key=$(uuidgen)
          base64 --decode <<< "$CERTIFICATE" > "$RUNNER_TEMP/certificate.p12"
          security create-keychain -p "$key" "$keychain"
          security set-keychain-settings -t 3600 "$keychain"
          security unlock-keychain -p "$key" "$keychain"
          security import "$RUNNER_TEMP/certificate.p12" -k "$keychain" -P "$PASSWORD" -T /usr/bin/codesign
          security set-key-partition-list -S apple-tool:,apple: -k "$key" "$keychain" > /dev/null
          security list-keychains -d user -s "$keychain" login.keychain
          echo "MACOS_SIGNING_IDENTITY=Developer ID Application" >> "$GITHUB_ENV"
          if [[ $APPLE_ID ]]; then
            xcrun notarytool store-credentials zdgui \
              --apple-id "$APPLE_ID" --password "$APPLE_PASSWORD" --team-id "$APPLE_TEAM"
            echo "MACOS_NOTARY_PROFILE=zdgui" >> "$GITHUB_ENV"
          fi

      - run: python packaging/make_installer.py
        env:
          WINDOWS_CERTIFICATE_PASSWORD: ${{ env.SIGN_WINDOWS == 'true' && secrets.WINDOWS_CERTIFICATE_PASSWORD || '' }}
          WINDOWS_SIGN_COMMAND: ${{ github.ref_type == 'tag' && secrets.WINDOWS_SIGN_COMMAND || '' }}
          WINDOWS_TIMESTAMP_SERVER: ${{ vars.WINDOWS_TIMESTAMP_SERVER }}

      - name: Install and try the Debian package
        if: runner.os == 'Linux'
        run: |
          apt-get update
          apt-get install --yes ./dist/*.deb
          python packaging/make_installer.py smoke /usr/bin/zdgui

      - name: Install and try the setup program
        if: runner.os == 'Windows'
        run: |
          MSYS_NO_PATHCONV=1 ./dist/*-setup.exe /S
          python packaging/make_installer.py smoke "$LOCALAPPDATA/Programs/ZD Explorer/zdgui.exe"

      - name: Mount and try the disk image
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/*.dmg -mountpoint "$RUNNER_TEMP/image"
          python packaging/make_installer.py smoke "$RUNNER_TEMP/image/ZD Explorer.app/Contents/MacOS/zdgui"

      - uses: actions/upload-artifact@v6
        with:
          name: installers-${{ matrix.os }}
          path: dist/
          if-no-files-found: error

  release:
    name: Attach the installers to the release
    if: github.ref_type == 'tag'
    needs: [test, peers, build]
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          path: dist
          merge-multiple: true
      - env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --generate-notes
          gh release upload "$GITHUB_REF_NAME" dist/* --clobber
