name: Check
on:
  push: { branches: [main, "release/**"] }
  schedule:
    - cron: "0 4 * * 1"

jobs:
  test:
    if: github.event_name == 'push' &&
      !cancelled()
    runs-on: ${{ matrix.os }}
    strategy:
      matrix:
        python: [3.9, 3.10, "3.11"]
    steps:
      # Comments may stand anywhere.
      - uses: actions/checkout@v4
      - name: "Build
          and test"
        run: |+
          npm ci
          npm test # all of them

      - env:
          EMPTY: ~
