# Each job runs one of the scripts in .ci/, which run the same way on any Debian 12.
name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  script:
    name: .ci/${{ matrix.script }}
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      image: rust:1.95-bookworm
      # .ci/drivers mounts /proc inside its Debian 13.
      options: ${{ matrix.script == 'drivers' && '--privileged' || '--init' }}
    strategy:
      fail-fast: false
      matrix:
        script: [run, windows, drivers, archives]
    steps:
      - uses: actions/checkout@v4
      - run: rustup component add clippy rustfmt && rustup target add x86_64-pc-windows-gnu
      - run: .ci/${{ matrix.script }}
      - if: matrix.script == 'archives'
        uses: actions/upload-artifact@v4
        with:
          name: archives
          path: target/archives
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: pictures-${{ matrix.script }}
          path: |
            target/self-test
            target/tmp/*.png
