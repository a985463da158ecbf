name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      # Tests that need published products, or a tool that the runner lacks, are skipped.
      - run: dotnet test
        env:
          AUXCAL_FULL_TESTS: 1
      - run: dotnet test tests/AuxCalBinding.ReleaseTests
