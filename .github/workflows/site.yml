# Tests every push, and publishes the default branch on GitHub Pages. See docs/hosting.md.
name: Test and publish

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      # The release of Rust that the lints were settled with; a newer clippy finds new ones.
      - name: Choose Rust
        run: |
          version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
          rustup toolchain install "$version" --profile minimal --component clippy,rustfmt --target wasm32-unknown-unknown
          rustup default "$version"
      - name: Keep Trunk and wasm-bindgen
        uses: actions/cache@v5
        with:
          path: |
            ~/.cache/keldraw/bin
            ~/.cache/keldraw/ready
          key: tools-${{ hashFiles('scripts/lib/setup.sh', 'Cargo.lock') }}
          restore-keys: tools-
      # Its last step builds dist/ and tests it in the runner's Chrome and Firefox.
      - run: .ci/run
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  publish:
    needs: test
    if: github.event_name != 'pull_request' && github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v5
